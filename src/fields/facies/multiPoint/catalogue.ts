import { type Picture, proportionsOf } from "./trainingImage.ts";

/**
 * The distinct patterns that a template sees in the image, in place of SNESIM's search tree: the patterns that fit some
 * neighbours are the intersection of those neighbours' sets.
 */
export interface Catalogue {
  /** The template's spacing, in pixels. */
  step: number;
  /** Pairs (x, y), nearest first. */
  offsets: Int32Array;
  /** For each offset and material, a bit for each pattern that has that material there. */
  sets: Int32Array;
  words: number;
  /** For each pattern and material, how often the image has that material at the centre. */
  counts: Float32Array;
  /** For each word, the one material that all its patterns have at the centre, or −1. Like words are together. */
  verdicts: Int8Array;
}

export interface Training {
  /** Coarsest first. */
  catalogues: Catalogue[];
  proportions: number[];
}

/** The spacing of each of the multiple grids, and how far its template reaches in those steps. */
const grids = [
  { step: 8, radius: 2.3 },
  { step: 4, radius: 3.2 },
  { step: 2, radius: 3.2 },
  { step: 1, radius: 2.9 },
];

function templateOf(radius: number, step: number): number[][] {
  const span = Array.from({ length: 2 * Math.floor(radius) + 1 }, (_, k) => k - Math.floor(radius));
  return span
    .flatMap((y) => span.map((x) => [x, y]))
    .filter(([x, y]) => (x || y) && Math.hypot(x, y) <= radius)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .map(([x, y]) => [x * step, y * step]);
}

function catalogueOf({ width, height, pixels }: Picture, materials: number, step: number, radius: number): Catalogue {
  const offsets = templateOf(radius, step);
  // What lies outside the image matches no material.
  const at = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? materials : pixels[x + width * y];
  const seen = new Map<string, number[]>();
  pixels.forEach((centre, pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const pattern = offsets.map(([dx, dy]) => at(x + dx, y + dy)).join("");
    const centres = seen.get(pattern) ?? new Array<number>(materials).fill(0);
    centres[centre]++;
    seen.set(pattern, centres);
  });
  const verdictOf = (pattern: string): number => {
    const centres = seen.get(pattern) ?? [];
    return centres.filter(Boolean).length === 1 ? centres.findIndex(Boolean) : -1;
  };
  // Sorted, like patterns share words, and an intersection soon has few words left. Blanks fill a verdict's last word.
  const sorted = [...seen.keys()].sort();
  const patterns = Array.from({ length: materials + 1 }, (_, kind) => {
    const alike = sorted.filter((pattern) => verdictOf(pattern) === kind - 1);
    return alike.concat(new Array(-alike.length & 31).fill(""));
  }).flat();
  const words = patterns.length / 32;
  const verdicts = Int8Array.from({ length: words }, (_, word) => verdictOf(patterns[32 * word]));
  const sets = new Int32Array(offsets.length * materials * words);
  patterns.forEach((pattern, index) => {
    for (let offset = 0; offset < pattern.length; offset++) {
      const material = Number(pattern[offset]);
      if (material < materials) sets[(offset * materials + material) * words + (index >> 5)] |= 1 << index;
    }
  });
  const counts = Float32Array.from(patterns.flatMap((pattern) => seen.get(pattern) ?? new Array(materials).fill(0)));
  return { step, offsets: Int32Array.from(offsets.flat()), sets, words, counts, verdicts };
}

export function trainOn(picture: Picture, materials: number): Training {
  const side = Math.min(picture.width, picture.height);
  return {
    catalogues: grids
      .filter(({ step }) => 8 * step <= side)
      .map(({ step, radius }) => catalogueOf(picture, materials, step, radius)),
    proportions: proportionsOf(picture, materials),
  };
}
