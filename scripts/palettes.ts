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
import type { Plugin } from "vite";
import type { Palette } from "../src/ui/maps/colourScale.ts";

type Theme = "light" | "dark";
type Ramp = (share: number) => string;

const blank = { light: "#f6f7f7", dark: "#0c1216" };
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

const name = "virtual:palettes";
/** Straight lines between so many colours follow every ramp closer than the eye can tell. */
const stops = 33;

function sampled(ramp: Ramp): string {
  return Array.from({ length: stops }, (_, stop) => rgb(ramp(stop / (stops - 1))).formatHex()).join(" ");
}

/** Serves the ramps' colours, as src/ui/modules.d.ts declares them. D3's own code would be a twentieth of the first script. */
export function paletteTable(): Plugin {
  return {
    name: "palette-table",
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load(id): string | undefined {
      if (id !== `\0${name}`) return undefined;
      const table = JSON.stringify(ramps, (_key, value) => (typeof value === "function" ? sampled(value) : value));
      return `export default ${table};`;
    },
  };
}
