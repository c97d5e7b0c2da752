/** Lets one `send` run at a time, in the order in which they came. */
export class Lock {
  private held = false;
  private waiting: (() => void)[] = [];
  private served = 0;

  take(): boolean {
    return !this.held && (this.held = true);
  }

  /** For one whom `take` has refused. */
  wait(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  release(): void {
    if (this.served < this.waiting.length) return this.waiting[this.served++]();
    this.held = false;
    if (this.served > 0) [this.waiting, this.served] = [[], 0];
  }
}
