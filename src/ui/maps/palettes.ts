import palettes from "virtual:palettes";
import type { Theme } from "../state/settings.ts";
import type { Palette } from "./colourScale.ts";

/** The grey of cells whose variance is negative, as a colour and as a pixel. No ramp holds it. */
export const negativeVariance = { colour: "#8c8c8c", pixel: 0xff8c8c8c };
export const dryCells = { colour: "#e8dcc5", ink: "#7a6238" };
export const riverColour = "#1273d4";

/** Evenly spaced, from low to high. scripts/palettes.ts defines them. */
export function paletteStops(palette: Palette, theme: Theme): string[] {
  return palettes[palette][theme].split(" ");
}

const tables = new Map<string, Uint32Array>();

/** 256 colours, as the pixels of an ImageData. */
export function pixelTable(palette: Palette, theme: Theme): Uint32Array {
  const known = tables.get(palettes[palette][theme]);
  if (known) return known;
  const stops = paletteStops(palette, theme).map((stop) => Number.parseInt(stop.slice(1), 16));
  const channels = new Uint8ClampedArray(4 * 256).fill(255);
  for (let pixel = 0; pixel < 256; pixel++) {
    const place = (pixel / 255) * (stops.length - 1);
    for (let channel = 0; channel < 3; channel++) {
      const [below, above] = [Math.floor, Math.ceil].map((round) => (stops[round(place)] >> (16 - 8 * channel)) & 255);
      channels[4 * pixel + channel] = below + (above - below) * (place % 1);
    }
  }
  const table = new Uint32Array(channels.buffer);
  tables.set(palettes[palette][theme], table);
  return table;
}

/** For lines drawn over a map. */
export function inkOn(palette: Palette, theme: Theme): string {
  return palette === "conductivity" || (theme === "dark" && palette !== "difference") ? "#ffffff" : "#17242b";
}
