import { clamp } from "../../math/numbers.ts";
import { type View, zoomLimits } from "./options.ts";

type Pair = [number, number];

/** Magnifies about the point `about` from the centre, and then moves the picture `by`; both in widths of the view. */
export function movedView({ centre, width }: View, times: number, about: Pair = [0, 0], by: Pair = [0, 0]): View {
  const { narrowest, widest, farthest } = zoomLimits;
  const next = clamp(width / times, narrowest, widest);
  const along = (axis: number): number =>
    clamp(centre[axis] + about[axis] * (width - next) - by[axis] * next, -farthest, farthest);
  return { centre: [along(0), along(1)], width: next };
}

/** How another view lies in this one: its magnification, and its centre in this one's widths. */
export function placeIn(view: View, other: View): { times: number; offset: Pair } {
  const along = (axis: number): number => (other.centre[axis] - view.centre[axis]) / view.width;
  return { times: other.width / view.width, offset: [along(0), along(1)] };
}

/** A deep view differs only in its values' last digits, so it is shown less its mean. */
export function aboutMean(values: Float64Array): { mean: number; deviation: number; departures: Float32Array } {
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
  const departures = new Float32Array(values.map((value) => value - mean));
  const deviation = Math.sqrt(departures.reduce((sum, value) => sum + value * value, 0) / values.length);
  return { mean, deviation, departures };
}
