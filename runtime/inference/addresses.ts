interface AddressSite {
  /** The execution that `visits` counts for. */
  execution: number;
  visits: number;
  /** The slot of each visit. */
  readonly slots: number[];
}

/** Numbers the addresses of a model from 0. A form keeps its slots, so it has only as many as one execution has needed of it. */
export class AddressBook {
  private readonly sites = new Map<string, AddressSite>();
  private execution = 0;
  private size = 0;

  beginExecution(): void {
    this.execution++;
  }

  /** The slot of this execution's next choice at the form `at`. */
  nextSlot(at: string): number {
    let site = this.sites.get(at);
    if (!site) this.sites.set(at, (site = { execution: 0, visits: 0, slots: [] }));
    if (site.execution !== this.execution) {
      site.execution = this.execution;
      site.visits = 0;
    }
    if (site.visits === site.slots.length) site.slots.push(this.size++);
    return site.slots[site.visits++];
  }
}
