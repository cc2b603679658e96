import { nice, quantile } from "d3-array";
import { type ColourScale, isFixed, type Palette } from "../maps/colourScale.ts";

export interface ScaleKind {
  palette: Palette;
  /** For a logarithmic scale: how many powers of ten it spans. */
  decades?: number;
}

const settledSamples = 200;
const largestSample = 8000;
/** The share of the cells, at each end, that may lie beyond the scale: those around a well or a source. */
const tail = 0.004;

function bulkOf(maps: Float64Array[]): [number, number] {
  const cells = maps.reduce((sum, map) => sum + map.length, 0);
  // An odd stride does not keep to the same few columns of a grid whose width is even.
  const stride = Math.ceil(cells / largestSample) | 1;
  const sample: number[] = [];
  for (const map of maps) for (let cell = 0; cell < map.length; cell += stride) sample.push(map[cell]);
  return [quantile(sample, tail) ?? 0, quantile(sample, 1 - tail) ?? 0];
}

function startsAtZero(palette: Palette): boolean {
  return palette === "spread" || palette === "worth";
}

function neededRange({ palette }: ScaleKind, maps: Float64Array[]): [number, number] {
  const [low, high] = bulkOf(maps);
  if (palette === "difference") return [-Math.max(-low, high), Math.max(-low, high)];
  return startsAtZero(palette) ? [0, 1.05 * high] : [low, high];
}

function suits(scale: ColourScale, low: number, high: number): boolean {
  if (scale.logarithmic) return high <= 0 || (high <= 2 * scale.high && high > scale.high / 30);
  const span = scale.high - scale.low;
  // One aquifer differs from the next, and a few clipped cells are better than a new scale for each.
  const slack = scale.palette === "conductivity" ? 0.15 : 0.02;
  const covers = low >= scale.low - span * slack && high <= scale.high + span * slack;
  return covers && (high - low > span / 3.5 || high === low);
}

function fitted({ palette, decades }: ScaleKind, low: number, high: number): ColourScale {
  if (decades) {
    const top = high > 0 ? Math.ceil(Math.log10(high / 1.5)) : 0;
    return { palette, logarithmic: true, low: 10 ** (top - decades), high: 10 ** top };
  }
  const flat = high - low <= 1e-12 * Math.abs(high);
  const [from, to] = flat ? [startsAtZero(palette) ? 0 : low - 1, high + 1] : nice(low, high, 8);
  return { palette, logarithmic: false, low: from, high: to };
}

/** Colour scales that stay as they are for as long as they suit the data, so that the maps do not flicker. */
export class SteadyScales {
  readonly #scales = new Map<string, { scale: ColourScale; samples: number }>();

  /** `samples` is how many realizations the maps rest on. */
  fit(name: string, kind: ScaleKind, maps: Float64Array[], samples = 1): ColourScale {
    if (isFixed(kind.palette)) return fitted(kind, 0, 1);
    const key = `${name} ${kind.palette} ${kind.decades}`;
    const [low, high] = neededRange(kind, maps);
    const known = this.#scales.get(key);
    // The first few samples are noisy, and give too wide a scale.
    const outgrown = known && known.samples < settledSamples && samples >= settledSamples;
    if (known && !outgrown && suits(known.scale, low, high)) return known.scale;
    const scale = fitted(kind, low, high);
    // A flat map, such as the variance of one sample, says nothing of the maps to come.
    if (high > low) this.#scales.set(key, { scale, samples: Math.max(samples, known?.samples ?? 0) });
    return scale;
  }

  forget(): void {
    this.#scales.clear();
  }
}
