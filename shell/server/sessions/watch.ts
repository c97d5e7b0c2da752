/** Changes that come together make one screen. */
const GATHER_MS = 25;

/** A page's wait for changes that it did not ask for. */
export class Watch {
  isOver = false;
  private wake?: () => void;

  constructor(
    private readonly isStale: () => boolean,
    private readonly onEnd: () => void,
  ) {}

  /** Gives true once there is something new to show, or false after `patience` milliseconds. */
  async next(patience: number): Promise<boolean> {
    const deadline = Date.now() + patience;
    while (!this.isOver && Date.now() < deadline) {
      if (!this.isStale()) await this.sleep(deadline - Date.now());
      await new Promise((resolve) => setTimeout(resolve, GATHER_MS));
      if (this.isStale()) return true;
    }
    return false;
  }

  notify(): void {
    this.wake?.();
  }

  end(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.notify();
    this.onEnd();
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.wake = () => (clearTimeout(timer), resolve());
    });
  }
}
