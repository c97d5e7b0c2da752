// What `plot/*` gives: plain data that says what to draw, with every number worked out.
import type { Outcome } from "../estimates/quantity.js";
import type { Summary } from "../estimates/summary.js";
import type { Json } from "../values.js";

export interface Scale {
  type: "linear" | "log" | "symlog" | "power" | "date";
  min?: number;
  max?: number;
  title?: string;
  /** For the ticks: a d3-format specifier, or for dates one of d3-time-format. */
  format?: string;
  /** How far from 0 a `symlog` scale is about linear. */
  constant?: number;
  exponent?: number;
}

export type Point = [x: number, y: number];

/** A distribution along an axis. Its density is per unit of the axis as drawn, so that equal areas are equally likely. */
export interface Shape {
  density: Point[];
  masses: Point[];
  /** The probability that is not drawn. */
  outside: number;
}

export interface Series extends Shape, Omit<Summary, "sparkline"> {
  name: string;
}

/** A number, or the 5th, 25th, 50th, 75th and 95th percentiles of a distribution. Null is a gap. */
export type Band = number | number[] | null;

interface Axes {
  title?: string;
  x: Scale;
  y: Scale;
}

export interface DistributionsPlot extends Axes {
  plot: "dists";
  summary: boolean;
  series: Series[];
}

export interface FunctionPlot extends Axes {
  plot: "function";
  points: [x: number, value: Band][];
}

export interface ScatterPlot extends Axes {
  plot: "scatter";
  points: Point[];
}

export interface TablePlot {
  plot: "table";
  title?: string;
  columns: { name: string; format?: string }[];
  rows: ({ value: Json } | { outcomes: Outcome[] } | { plot: Plot })[][];
}

export type Plot = DistributionsPlot | FunctionPlot | ScatterPlot | TablePlot;

let plotsMade: WeakSet<object> | undefined;

/** Only what has passed through here is drawn, so data that merely looks like a plot stays data. */
export function asPlot<P extends Plot>(plot: P): P {
  (plotsMade ??= new WeakSet()).add(plot);
  return plot;
}

export function isPlot(value: unknown): value is Plot {
  return !!plotsMade?.has(value as object);
}
