import type { Kernel } from "./kernel.js";
import { lengthened } from "./trace.js";

/** The last score of each choice that kept its value. A step leaves most choices and their parameters as they were. */
export class RecentScores {
  private readonly kernels: (Kernel | undefined)[] = [];
  /** For each slot: the value, the three parameters and the score. */
  private numbers: Float64Array = new Float64Array(40);

  of(slot: number, kernel: Kernel, x: number, a: number, b: number, c: number, at: string): number {
    const { numbers } = this;
    const i = 5 * slot;
    const isSame =
      this.kernels[slot] === kernel &&
      numbers[i] === x &&
      numbers[i + 1] === a &&
      numbers[i + 2] === b &&
      numbers[i + 3] === c;
    if (!isSame) this.renew(slot, kernel, x, a, b, c, at);
    return this.numbers[i + 4];
  }

  private renew(slot: number, kernel: Kernel, x: number, a: number, b: number, c: number, at: string): void {
    const score = kernel.score(x, a, b, c, at);
    const i = 5 * slot;
    if (i >= this.numbers.length) this.numbers = lengthened(this.numbers, 2 * i);
    const { numbers, kernels } = this;
    while (kernels.length < slot) kernels.push(undefined);
    kernels[slot] = kernel;
    numbers[i] = x;
    numbers[i + 1] = a;
    numbers[i + 2] = b;
    numbers[i + 3] = c;
    numbers[i + 4] = score;
  }
}
