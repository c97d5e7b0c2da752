/**
 * Makes each choice from the next of a list of numbers, so that shrinking the list shrinks what was chosen.
 * In place of the list it takes a function that gives the numbers, such as another chooser's `next`.
 */
export class Chooser {
  constructor(choices) {
    let used = 0;
    this.next = Array.isArray(choices) ? () => choices[used++] ?? 0 : choices;
  }

  below(count) {
    return this.next() % count;
  }

  /** True one time in `count`, and never for the simplest choice. */
  oneIn(count) {
    return this.below(count) === count - 1;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  oneOf(...makers) {
    return this.pick(makers)();
  }

  some(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}
