import { range, ticks } from "d3-array";

export type Palette =
  "conductivity" | "level" | "amount" | "spread" | "probability" | "difference" | "worth" | "saturation";

export interface Span {
  low: number;
  high: number;
  logarithmic: boolean;
}

export interface ColourScale extends Span {
  palette: Palette;
}

/** From 0 to 1, whatever the data. */
export function isFixed(palette: Palette): boolean {
  return palette === "probability" || palette === "saturation";
}

/** Where a value lies along the span, from 0 to 1. */
export function shareOf({ low, high, logarithmic }: Span, value: number): number {
  if (value <= low) return 0;
  if (value >= high) return 1;
  return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

export function valueAt({ low, high, logarithmic }: Span, share: number): number {
  return logarithmic ? low * (high / low) ** share : low + (high - low) * share;
}

export function scaleTicks({ low, high, logarithmic, palette }: ColourScale): number[] {
  if (isFixed(palette)) return [0, 0.25, 0.5, 0.75, 1];
  if (!logarithmic) return ticks(low, high, 4);
  const [first, last] = [low, high].map((end) => Math.round(Math.log10(end)));
  return range(first, last + 1, Math.ceil((last - first) / 4)).map((power) => Number(`1e${power}`));
}

export function contourLevels(scale: ColourScale): number[] {
  const { palette, low, high } = scale;
  if (palette === "conductivity" || palette === "difference" || palette === "worth") return [];
  if (palette === "probability") return [0.05, 0.5, 0.95];
  const levels = palette === "level" ? ticks(low, high, 14) : scaleTicks(scale);
  return levels.filter((level) => level > low && level < high);
}
