// The record that a notebook keeps of a run. Only code that is compiled for a notebook, and run at once, calls its methods.
import { describeValue, type Described, type Illustrate } from "../estimates/describing.js";
import { illustratedReport, posteriorsIn, type Bindings, type Report } from "../estimates/report.js";
import type { World } from "../estimates/quantity.js";
import { chainTraces, type ChainTrace } from "./chains.js";
import { overlay } from "./distributions.js";

/** A `place` counts the script's `display` forms, and a `binding` those of the report. */
type Jotting = { note: string } | { place: number; shown: Described } | { binding: number };

export interface Pages {
  report: Report;
  /** In the order in which they came about. */
  jottings: Jotting[];
  /** How many notes and displays there were past the limit. */
  omitted: number;
  /** For each of the report's inferences. */
  traces: ChainTrace[][];
}

export class NotebookRecord {
  private readonly jottings: Jotting[] = [];
  /** For more notes and displays. Below 0, it counts those that are left out. */
  private room = 200;
  private deadline = Infinity;

  private hasRoom(): boolean {
    return --this.room >= 0;
  }

  note(note: string): null {
    if (this.hasRoom()) this.jottings.push({ note });
    return null;
  }

  display(place: number, value: unknown): null {
    if (this.hasRoom()) this.jottings.push({ place, shown: describeValue(value, illustrator(50)) });
    return null;
  }

  bound(binding: number): null {
    this.jottings.push({ binding });
    return null;
  }

  close(bindings: Bindings, result: unknown, world: World | null): Pages {
    const posteriors = posteriorsIn(bindings, result, world);
    const pages = {
      report: illustratedReport(bindings, result, posteriors, illustrator(300)),
      jottings: [...this.jottings],
      omitted: Math.max(0, -this.room),
      traces: [...posteriors.keys()].map(chainTraces),
    };
    // Workers would not all run out of time at one point, so from here on they share nothing.
    if (world) Object.assign(world, { spread: undefined, chains: undefined });
    this.deadline = Date.now() + 5000;
    return pages;
  }

  /** Whether there is time left for the curves that the script has not asked for. */
  hasTime(): boolean {
    return Date.now() < this.deadline;
  }
}

/** It plots the first 50 parts of a value, and `left` distributions in all. */
function illustrator(left: number): Illustrate {
  return (quantity, part) => (part < 50 && left-- > 0 ? overlay([["", quantity]], {}, quantity.at) : undefined);
}

export function openNotebook(): NotebookRecord {
  return new NotebookRecord();
}
