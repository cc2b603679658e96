import { hash, unitOf } from "../../../math/sampling/hash.ts";
import type { Catalogue, Training } from "./catalogue.ts";

const unknown = 255;
/** How hard the proportions so far are pulled to the image's: Strebelle's servosystem. */
const servoGain = 2;

/** Strebelle's single normal equation simulation, on multiple grids with random paths. */
export class Snesim {
  private readonly pixels: Uint8Array;
  private readonly path: Int32Array;
  private readonly chances: Float64Array;
  private readonly placed: Int32Array;
  /** The patterns that still fit, as pairs of a word's number and its bits; and room for the next such list. */
  private lists: [Int32Array, Int32Array];

  constructor(
    private readonly training: Training,
    private readonly width: number,
    private readonly height: number,
  ) {
    const words = Math.max(...training.catalogues.map((catalogue) => catalogue.words));
    this.pixels = new Uint8Array(width * height);
    this.path = new Int32Array(width * height);
    this.chances = new Float64Array(training.proportions.length);
    this.placed = new Int32Array(training.proportions.length);
    this.lists = [new Int32Array(2 * words), new Int32Array(2 * words)];
  }

  /** The map depends on the seed and its number alone. The next call writes over it. */
  simulate(seed: number, index: number): Uint8Array {
    const { pixels, path, placed } = this;
    let [drawn, done] = [0, 0];
    const chance = (): number => unitOf(hash(seed, index, drawn++));
    pixels.fill(unknown);
    placed.fill(0);
    // The coarse nodes start anywhere, or some pixels would always be drawn first.
    const corner = [0, 1].map(() => Math.floor(chance() * this.training.catalogues[0].step));
    for (const catalogue of this.training.catalogues) {
      for (let left = this.listNodes(catalogue.step, corner); left > 0; left--) {
        const pick = Math.floor(chance() * left);
        const pixel = path[pick];
        path[pick] = path[left - 1];
        const length = this.match(catalogue, pixel);
        let material = this.verdict(catalogue, length);
        if (material < 0) {
          this.countCentres(catalogue, length);
          material = this.choose(chance(), done);
        }
        pixels[pixel] = material;
        placed[material]++;
        done++;
      }
    }
    return pixels;
  }

  private listNodes(step: number, [west, south]: number[]): number {
    const { width, height, pixels, path } = this;
    let count = 0;
    for (let y = south % step; y < height; y += step)
      for (let x = west % step; x < width; x += step)
        if (pixels[x + width * y] === unknown) path[count++] = x + width * y;
    return count;
  }

  /** Lists the patterns that fit the known neighbours, nearest first, passing over any that no pattern would fit. */
  private match(catalogue: Catalogue, pixel: number): number {
    const { offsets, sets, words } = catalogue;
    const { width, height, pixels, lists } = this;
    const materials = this.chances.length;
    const column = pixel % width;
    const row = (pixel - column) / width;
    let length = 0;
    for (let offset = 0; 2 * offset < offsets.length; offset++) {
      const x = column + offsets[2 * offset];
      const y = row + offsets[2 * offset + 1];
      if (x < 0 || y < 0 || x >= width || y >= height || pixels[x + width * y] === unknown) continue;
      const set = (offset * materials + pixels[x + width * y]) * words;
      const from = lists[0];
      const to = lists[1];
      let kept = 0;
      for (let entry = 0, end = length || 2 * words; entry < end; entry += 2) {
        const word = length ? from[entry] : entry >> 1;
        const bits = length ? from[entry + 1] & sets[set + word] : sets[set + word];
        to[kept] = word;
        to[kept + 1] = bits;
        kept += ((bits | -bits) >>> 31) << 1;
      }
      if (kept === 0) continue;
      lists[0] = to;
      lists[1] = from;
      length = kept;
      if (this.verdict(catalogue, length) >= 0) break;
    }
    return length;
  }

  /** The material that every pattern left has at its centre, which no further neighbour can change; else −1. */
  private verdict({ verdicts }: Catalogue, length: number): number {
    const list = this.lists[0];
    return length && verdicts[list[0]] === verdicts[list[length - 2]] ? verdicts[list[0]] : -1;
  }

  private countCentres({ counts }: Catalogue, length: number): void {
    const { chances } = this;
    const list = this.lists[0];
    const materials = chances.length;
    for (let material = 0; material < materials; material++) {
      let sum = length ? 0 : this.training.proportions[material];
      for (let entry = 0; entry < length; entry += 2) {
        for (let bits = list[entry + 1]; bits; bits &= bits - 1)
          sum += counts[(32 * list[entry] + 31 - Math.clz32(bits & -bits)) * materials + material];
      }
      chances[material] = sum;
    }
  }

  /** The servosystem scales the odds, so it never makes a pattern that the image lacks. */
  private choose(chance: number, done: number): number {
    const { chances, placed } = this;
    const { proportions } = this.training;
    let total = 0;
    for (let material = 0; material < chances.length; material++) {
      if (chances[material] === 0) continue;
      const wanted = proportions[material];
      chances[material] *= ((wanted * done + 1) / (placed[material] + 1)) ** servoGain;
      total += chances[material];
    }
    let material = 0;
    for (let below = chances[0]; below < chance * total; below += chances[material]) material++;
    return material;
  }
}
