/** Makes each choice from the next of a list of numbers, so that fast-check shrinks what was chosen by shrinking the list. */
export class Chooser {
  constructor(choices) {
    this.choices = choices;
    this.used = 0;
  }

  below(count) {
    return (this.choices[this.used++] ?? 0) % count;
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
