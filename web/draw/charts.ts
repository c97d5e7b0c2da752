// Functions, clouds of points, shares and chains.
import { areaY, barX, dot, line, ruleY, text } from "@observablehq/plot";
import type { ChainTrace } from "../../runtime/plots/chains.js";
import type { Band, FunctionPlot, Scale, ScatterPlot } from "../../runtime/plots/plot.js";
import { fitted } from "../../runtime/plots/scales.js";
import type { Share } from "../../src/present/wording.js";
import { axisOf, CHARACTER, type Notation } from "./axes.js";
import { colourOf, drawn, withAxes } from "./canvas.js";
import type { Pen, Size } from "./pen.js";

const HEIGHTS: Record<Size, number> = { small: 100, medium: 130, normal: 230, large: 260 };

const COLOUR = colourOf(0);

const isWithin = ({ min, max }: Scale, x: number): boolean => x >= (min as number) && x <= (max as number);

export function functionChart(pen: Pen, { x, y, points }: FunctionPlot, size: Size, notation: Notation): HTMLElement {
  const shown = points.filter(([at]) => isWithin(x, at));
  const [min, max] = [y.min as number, y.max as number];
  // What lies beyond the axis is clipped. Only what lies so far beyond that it could not be drawn is moved.
  const [low, high] = y.type === "log" ? [min / 1e30, max * 1e30] : [min - 1e4 * (max - min), max + 1e4 * (max - min)];
  const rank = (band: Band, i: number): number => (Array.isArray(band) ? band[i] : (band ?? NaN));
  const edge = (i: number) => shown.map(([, band]) => Math.max(low, Math.min(high, rank(band, i))));
  const middle = edge(2);
  const clip = [...edge(0), ...edge(4)].some((at) => at < min || at > max);
  // A line needs two points, and few points should be seen for what they are.
  const isDot = (i: number): boolean => shown.length <= 20 || ![middle[i - 1], middle[i + 1]].some(Number.isFinite);
  const dots = middle.map((at, i) => (isDot(i) && isWithin(y, at) ? at : NaN));
  const band = (from: number, to: number, fillOpacity: number) =>
    areaY(shown, { x: "0", y1: edge(from), y2: edge(to), fill: COLOUR, fillOpacity, clip });
  const height = HEIGHTS[size];
  return pen.frame(size, height, (width) => {
    const marks = [
      min < 0 && max > 0 ? ruleY([0], { strokeOpacity: 0.5 }) : null,
      points.some(([, value]) => Array.isArray(value)) ? [band(0, 4, 0.16), band(1, 3, 0.22)] : null,
      line(shown, { x: "0", y: middle, stroke: COLOUR, strokeWidth: 2, clip }),
      dot(shown, { x: "0", y: dots, r: 2.5, fill: COLOUR }),
    ];
    const options = withAxes(width, height, (n) => axisOf(x, n, true), axisOf(y, height - 50, false, notation), marks);
    return drawn(pen, `A function from ${x.min} to ${x.max}`, options);
  });
}

export function scatterChart(pen: Pen, { x, y, points }: ScatterPlot, size: Size): HTMLElement {
  const shown = points.filter(([across, up]) => isWithin(x, across) && isWithin(y, up));
  const [height, areMany] = [HEIGHTS[size], shown.length > 200];
  return pen.frame(size, height, (width) => {
    const marks = [
      dot(shown, { x: "0", y: "1", r: areMany ? 2 : 3.5, fill: COLOUR, fillOpacity: areMany ? 0.35 : 0.8 }),
    ];
    const options = withAxes(width, height, (n) => axisOf(x, n, true), axisOf(y, height - 50, false), marks);
    return drawn(pen, `A scatter plot of ${shown.length} points`, { ...options, inset: 6 });
  });
}

/** Each label stands over its bar, so that a long one fits a narrow screen. A label in brackets stands for several, and is grey. */
export function sharesChart(
  pen: Pen,
  shares: readonly Share[],
  size: Size,
  description: string,
  write: (share: number) => string,
): HTMLElement {
  const row = 32;
  const height = row * shares.length;
  const y = shares.map((_, i) => i);
  const said = shares.map(([label, share]) => `${label} ${write(share)}`).join(", ");
  return pen.frame(size, height, (width) => {
    const most = Math.floor((width - 56) / (CHARACTER + 0.4));
    const label = ([name]: Share): string =>
      (name.length > most ? `${name.slice(0, most - 1)}…` : name).replace(/\s/g, " ");
    const bar = { y, insetTop: 19, insetBottom: 6, r: 2 };
    const over = { y, dy: -6, className: "share-label" };
    return drawn(pen, `${description}: ${said}`, {
      width,
      height,
      margin: 0,
      x: { axis: null, domain: [0, 1], clamp: true },
      y: { axis: null, type: "band", padding: 0 },
      color: { type: "identity" },
      marks: [
        barX(shares, { ...bar, x: () => 1, fillOpacity: 0.14 }),
        barX(shares, { ...bar, x: "1", fill: ([name]: Share) => (name[0] === "(" ? "var(--muted)" : COLOUR) }),
        text(shares, { ...over, frameAnchor: "left", text: label }),
        text(shares, { ...over, frameAnchor: "right", text: ([, share]: Share) => write(share) }),
      ],
    });
  });
}

export function traceChart(pen: Pen, { chains, stride }: ChainTrace): HTMLElement {
  const x = fitted({ type: "linear" }, [0, Math.max(1, stride * (chains[0].length - 1))], "");
  const y = fitted({ type: "linear" }, chains.flat().filter(Number.isFinite), "");
  const height = HEIGHTS.medium;
  return pen.frame("medium", height, (width) => {
    const marks = chains.map((values, chain) =>
      line(values, { x: (_, i) => i * stride, y: values, stroke: colourOf(chain), strokeWidth: 0.8, opacity: 0.75 }),
    );
    const options = withAxes(width, height, (n) => axisOf(x, n, true, {}, true), axisOf(y, height - 30, false), marks);
    return drawn(pen, `The trace of ${chains.length} chains`, options);
  });
}
