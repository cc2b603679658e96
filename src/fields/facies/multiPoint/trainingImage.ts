import { hash, unitOf } from "../../../math/sampling/hash.ts";
import type { ImageSource } from "../geometries/multiPoint.ts";

/** A material's number for each pixel, x fastest, from the south-west corner. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

const drawnSide = 128;
const goldenShare = (Math.sqrt(5) - 1) / 2;

/** Marks the pixels of a numbered body, given numbers in (0, 1) that are its own. They wrap round the edges. */
type Body = (index: number, chance: (which: number) => number, mark: (x: number, y: number) => void) => void;

function channel({ width, wavelength, amplitude }: Extract<ImageSource, { source: "channels" }>): Body {
  return (index, chance, mark) => {
    // Golden steps spread the channels evenly, however many there are.
    const middle = drawnSide * ((index * goldenShare) % 1);
    const [period, swing] = [wavelength * (0.75 + chance(0) / 2), amplitude * (0.5 + chance(1))];
    for (let x = 0; x < drawnSide; x++) {
      const phase = 2 * Math.PI * (x / period + chance(2));
      const y = middle + swing * Math.sin(phase);
      const half = (width / 2) * Math.hypot(1, ((2 * Math.PI * swing) / period) * Math.cos(phase));
      for (let row = Math.ceil(y - half); row < y + half; row++) mark(x, row);
    }
  };
}

function lens({ span, width }: Extract<ImageSource, { source: "lenses" }>): Body {
  return (_, chance, mark) => {
    const [east, north, scale] = [drawnSide * chance(0), drawnSide * chance(1), 0.75 + chance(2) / 2];
    const [a, b] = [(scale * span) / 2, (scale * width) / 2];
    for (let y = Math.ceil(north - b); y <= north + b; y++)
      for (let x = Math.ceil(east - a); x <= east + a; x++)
        if (Math.hypot((x - east) / a, (y - north) / b) <= 1) mark(x, y);
  };
}

/** Adds bodies for as long as that brings the image nearer to the proportion. */
function drawn(body: Body, proportion: number): Picture {
  const [pixels, goal] = [new Uint8Array(drawnSide ** 2), proportion * drawnSide ** 2];
  for (let index = 0, filled = 0; filled < goal; index++) {
    const added = new Set<number>();
    body(
      index,
      (which) => unitOf(hash(1, index, which)),
      (x, y) => {
        const pixel = ((x + drawnSide) % drawnSide) + drawnSide * ((y + drawnSide) % drawnSide);
        if (!pixels[pixel]) added.add(pixel);
      },
    );
    if (index > 0 && filled + added.size / 2 > goal) break;
    for (const pixel of added) pixels[pixel] = 1;
    filled += added.size;
  }
  return { width: drawnSide, height: drawnSide, pixels };
}

export function pictureOf(image: ImageSource): Picture {
  if (image.source !== "painted")
    return drawn(image.source === "lenses" ? lens(image) : channel(image), image.proportion);
  const { rows } = image;
  return { width: rows[0].length, height: rows.length, pixels: Uint8Array.from([...rows].reverse().join(""), Number) };
}

/** As a painted image holds it. */
export function rowsOf({ width, height, pixels }: Picture): string[] {
  return Array.from({ length: height }, (_, y) => pixels.subarray(y * width, (y + 1) * width).join("")).reverse();
}

export function proportionsOf({ pixels }: Picture, materials: number): number[] {
  const counts = new Array<number>(materials).fill(0);
  for (const material of pixels) counts[material]++;
  return counts.map((count) => count / pixels.length);
}
