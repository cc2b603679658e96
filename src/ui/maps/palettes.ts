import { rgb } from "d3-color";
import { interpolateRgb } from "d3-interpolate";
import {
  interpolateBlues,
  interpolateGnBu,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateRdPu,
  interpolateViridis,
  interpolateYlGn,
  interpolateYlGnBu,
  interpolateYlOrBr,
} from "d3-scale-chromatic";
import type { Theme } from "../state/settings.ts";
import type { Palette } from "./colourScale.ts";

type Ramp = (share: number) => string;

const blank = { light: "#f6f7f7", dark: "#0c1216" };
/** The grey of cells whose variance is negative, as a colour and as a pixel. No ramp holds it. */
export const negativeVariance = { colour: "#8c8c8c", pixel: 0xff8c8c8c };
export const dryCells = { colour: "#e8dcc5", ink: "#7a6238" };
export const riverColour = "#1273d4";
const fadingShare = 0.14;

function part(ramp: Ramp, from: number, to: number): Ramp {
  return (share) => ramp(from + (to - from) * share);
}

/** Ramps for what can be absent. All fade into one blank colour, so that only what is there draws the eye. */
function fromBlank(light: Ramp, dark: Ramp): Record<Theme, Ramp> {
  const fade = (ramp: Ramp, theme: Theme): Ramp => {
    const start = interpolateRgb(blank[theme], ramp(fadingShare));
    return (share) => (share < fadingShare ? start(share / fadingShare) : ramp(share));
  };
  return { light: fade(light, "light"), dark: fade(dark, "dark") };
}

/** Residual saturations keep most floods between 0.2 and 0.8, so the colour changes fastest there. */
const oilToWater: Ramp = (share) => interpolateYlGnBu(share * share * (3 - 2 * share));

/** Each changes steadily in lightness, so it reads without colour vision. */
const ramps: Record<Palette, Record<Theme, Ramp>> = {
  conductivity: { light: interpolateViridis, dark: interpolateViridis },
  level: { light: part(interpolateYlGnBu, 0.05, 0.85), dark: part(interpolateYlGnBu, 0.97, 0.22) },
  amount: fromBlank(part(interpolateYlOrBr, 0, 0.95), part(interpolateInferno, 0.04, 0.96)),
  spread: fromBlank(part(interpolateBlues, 0.02, 0.97), part(interpolateGnBu, 1, 0.1)),
  probability: fromBlank(part(interpolateRdPu, 0.18, 0.92), part(interpolateMagma, 0.16, 0.97)),
  worth: fromBlank(part(interpolateYlGn, 0.1, 0.95), part(interpolateYlGn, 1, 0.05)),
  saturation: { light: oilToWater, dark: oilToWater },
  difference: { light: part(interpolateRdBu, 0.92, 0.08), dark: part(interpolateRdBu, 0.92, 0.08) },
};

export function paletteStops(palette: Palette, theme: Theme, count: number): string[] {
  return Array.from({ length: count }, (_, stop) => ramps[palette][theme](stop / (count - 1)));
}

const tables = new Map<Ramp, Uint32Array>();

/** 256 colours, as the pixels of an ImageData. */
export function pixelTable(palette: Palette, theme: Theme): Uint32Array {
  const ramp = ramps[palette][theme];
  const known = tables.get(ramp);
  if (known) return known;
  const channels = paletteStops(palette, theme, 256).flatMap((stop) => {
    const { r, g, b } = rgb(stop);
    return [r, g, b, 255];
  });
  const table = new Uint32Array(Uint8ClampedArray.from(channels).buffer);
  tables.set(ramp, table);
  return table;
}

/** For lines drawn over a map. */
export function inkOn(palette: Palette, theme: Theme): string {
  return palette === "conductivity" || (theme === "dark" && palette !== "difference") ? "#ffffff" : "#17242b";
}
