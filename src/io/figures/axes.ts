import { type ScaleContinuousNumeric, scaleLinear } from "d3-scale";
import { rounded } from "../../definition/wording.ts";
import { highestOf, lowestOf } from "../../math/numbers.ts";
import { characterWidth, element, faint, text, upright } from "./svg.ts";

type Scale = ScaleContinuousNumeric<number, number>;

/** A scale from values to the page, with what it measures. */
interface Axis {
  scale: Scale;
  label: string;
}

/** The finite values' range, widened where they are all alike. */
export function rangeOf(values: number[]): [low: number, high: number] {
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return [0, 1];
  const low = lowestOf(finite);
  const high = highestOf(finite);
  if (high - low > 1e-10 * Math.abs(high)) return [low, high];
  return high === 0 ? [0, 1] : [low - Math.abs(high) / 100, high + Math.abs(high) / 100];
}

function ticksOf(scale: Scale, count: number): { at: number; label: string }[] {
  const format = scale.tickFormat(count);
  // A logarithmic scale thins out its ticks by giving them no label.
  const labelled = scale.ticks(count).filter((value) => format(value) !== "");
  const values = labelled.length > 1 ? labelled : scale.domain();
  return values.map((value) => ({ at: scale(value), label: rounded(value).replace("-", "−") }));
}

function verticalTicks(scale: Scale): { at: number; label: string }[] {
  const [bottom, top] = scale.range();
  return ticksOf(scale, Math.max(2, (bottom - top) / 60));
}

function labelsWidth(scale: Scale): number {
  return characterWidth * Math.max(...verticalTicks(scale).map(({ label }) => label.length));
}

/** The room that an upright axis of this height takes beside its line. */
export function axisWidth(domain: number[], height: number): number {
  return labelsWidth(scaleLinear(domain, [height, 0])) + 48;
}

export function verticalAxis({ scale, label }: Axis, x: number, side: "left" | "right"): string[] {
  const sign = side === "left" ? -1 : 1;
  const [bottom, top] = scale.range();
  return [
    ...verticalTicks(scale).flatMap(({ at, label }) => [
      element("line", { x1: x, x2: x + 5 * sign, y1: at, y2: at, stroke: faint }),
      text(label, x + 8 * sign, at + 4.5, { "text-anchor": side === "left" ? "end" : "start" }),
    ]),
    upright(label, x + sign * (labelsWidth(scale) + 23) + 4, (bottom + top) / 2),
  ];
}

/** Room below a frame. */
export const footHeight = 60;

/** A box around the plot, with both axes. */
export function frame(x: Axis, y: Axis): string[] {
  const [left, right] = x.scale.range();
  const [bottom, top] = y.scale.range();
  return [
    element("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: faint }),
    ...ticksOf(x.scale, Math.max(2, (right - left) / 110)).flatMap(({ at, label }) => [
      element("line", { x1: at, x2: at, y1: bottom, y2: bottom + 5, stroke: faint }),
      text(label, at, bottom + 20, { "text-anchor": "middle" }),
    ]),
    text(x.label, (left + right) / 2, bottom + 44, { "text-anchor": "middle" }),
    ...verticalAxis(y, left, "left"),
  ];
}
