// What all charts have in common. Their colours are variables of the style sheet, so that one drawing serves light and dark.
import { axisX, axisY, gridY, plot, type Markish, type PlotOptions } from "@observablehq/plot";
import type { Axis } from "./axes.js";
import type { Pen } from "./pen.js";

const COLOURS = 8;

/** Past the style sheet's colours come stronger and then paler ones. */
export function colourOf(series: number): string {
  const colour = `var(--series-${(series % COLOURS) + 1})`;
  return series < COLOURS
    ? colour
    : `color-mix(in srgb, ${colour} 50%, var(--${series < 2 * COLOURS ? "text" : "surface"}))`;
}

/** `description` is for those who cannot see it. */
export function drawn({ document }: Pen, description: string, options: PlotOptions): Element {
  const svg = plot({ ...options, document, className: "plot", ariaLabel: description });
  svg.querySelector("style")?.remove();
  svg.setAttribute("role", "img");
  return svg;
}

/** The options for a chart with ticks below and, given `y`, to the left. `x` is told how much room is left for it. */
export function withAxes(
  width: number,
  height: number,
  x: (length: number) => Axis,
  y: Axis | undefined,
  marks: Markish[],
): PlotOptions {
  const left = y ? Math.min(width / 3, y.room + 12) : 0;
  // A tick may stand at the very end, and half its text beyond.
  const beyond = Math.min(width / 6, Math.max(6, x(width - left).room / 2));
  const marginLeft = Math.max(left, beyond);
  const across = x(width - marginLeft - beyond);
  return {
    width,
    height,
    marginLeft,
    marginRight: beyond,
    marginTop: y?.hasLabel ? 26 : 14,
    marginBottom: across.hasLabel ? 38 : 22,
    x: across.scale,
    y: y?.scale,
    marks: [
      axisX({ ...across.ticks, tickSize: 4, labelAnchor: "right", labelArrow: "none" }),
      y && axisY({ ...y.ticks, tickSize: 0, labelAnchor: "top", labelArrow: "none" }),
      y && gridY({ ticks: y.ticks.ticks, strokeOpacity: 0.15 }),
      ...marks,
    ],
  };
}
