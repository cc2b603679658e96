import { fftOfAnySize, type Transform } from "../../math/chirpFft.ts";
import { quickNormalQuantile } from "../../math/normal.ts";
import { hash, unitOf } from "../../math/sampling/hash.ts";
import { triangle } from "../../math/semidefinite.ts";
import { type Factors, factorsOf } from "./factors.ts";
import { ringCount } from "./grid.ts";
import type { SphereOptions } from "./options.ts";

/** Independent standard normal numbers, by their index. */
type Noise = (index: number) => number;

/** Gaussian fields of mean 0 and variance 1 on a sphere, still or in time (Cuevas, Allard and Porcu 2019). */
export class SphereSampler {
  readonly factors: Factors;
  readonly setUpSeconds: number;
  private readonly rings: number;
  /** Complex, by frequency, ring and wave. */
  private readonly spectrum: Float64Array;
  private readonly blockNoise: Float64Array;
  private readonly alongRing: Transform;
  private readonly alongTime: Transform;
  private latest?: { pair: number; samples: Float64Array[] };

  constructor(readonly options: SphereOptions) {
    const start = performance.now();
    this.factors = factorsOf(options);
    const { period, size } = this.factors;
    this.rings = ringCount(options);
    this.spectrum = new Float64Array(2 * period * this.rings * options.longitudes);
    this.blockNoise = new Float64Array(4 * size);
    this.alongRing = fftOfAnySize(options.longitudes);
    this.alongTime = fftOfAnySize(period);
    this.setUpSeconds = (performance.now() - start) / 1000;
  }

  /** It depends on the options and its number alone. Samples 2n and 2n + 1 are made together. */
  sample(number: number): Float64Array {
    const [pair, { seed }] = [Math.floor(number / 2), this.options];
    if (this.latest?.pair !== pair)
      this.latest = { pair, samples: this.colour((index) => quickNormalQuantile(unitOf(hash(seed, pair, index)))) };
    return this.latest.samples[number % 2];
  }

  /** The real and imaginary parts of a complex field, which are two independent samples. */
  colour(noise: Noise): Float64Array[] {
    const { period, waves } = this.factors;
    this.spectrum.fill(0);
    for (let frequency = 0; frequency < period; frequency++) {
      for (let wave = 0; wave < waves; wave++) {
        this.addPart(noise, frequency, wave, 0);
        this.addPart(noise, frequency, wave, 1);
      }
    }
    if (period > 1) this.transformInTime();
    return this.transformRings();
  }

  /** A factor times complex noise, for a wave and for its opposite, so that each entry is loaded once. */
  private addPart(noise: Noise, frequency: number, wave: number, parity: number): void {
    const { blockNoise } = this;
    const { period, waves, size, values, orders, ranks } = this.factors;
    const opposite = (this.options.longitudes - wave) % this.options.longitudes;
    const block = 2 * (Math.min(frequency, period - frequency) * waves + wave) + parity;
    const rank = ranks[block];
    const firstNoise = 4 * size * (2 * (frequency * waves + wave) + parity);
    for (let k = 0; k < 4 * rank; k++) blockNoise[k] = noise(firstNoise + k);
    for (let i = 0, row = block * triangle(size); i < size; row += ++i) {
      // biome-ignore format: two complex sums
      let re = 0, im = 0, oppositeRe = 0, oppositeIm = 0;
      for (let k = 0, end = Math.min(i + 1, rank); k < end; k++) {
        const entry = values[row + k];
        re += entry * blockNoise[4 * k];
        im += entry * blockNoise[4 * k + 1];
        oppositeRe += entry * blockNoise[4 * k + 2];
        oppositeIm += entry * blockNoise[4 * k + 3];
      }
      const ring = orders[block * size + i];
      this.addMirrored(frequency, ring, wave, parity, re, im);
      if (opposite !== wave) this.addMirrored(frequency, ring, opposite, parity, oppositeRe, oppositeIm);
    }
  }

  private addMirrored(frequency: number, ring: number, wave: number, parity: number, re: number, im: number): void {
    const { spectrum, rings, options } = this;
    const south = 2 * ((frequency * rings + ring) * options.longitudes + wave);
    const north = south + 2 * (rings - 1 - 2 * ring) * options.longitudes;
    spectrum[south] += re;
    spectrum[south + 1] += im;
    if (north === south) return;
    spectrum[north] += parity ? -re : re;
    spectrum[north + 1] += parity ? -im : im;
  }

  private transformInTime(): void {
    const { spectrum, alongTime } = this;
    const { size, input } = alongTime;
    const stride = (spectrum.length / size) | 0;
    for (let start = 0; start < stride; start += 2) {
      for (let k = 0; k < size; k++) {
        input[2 * k] = spectrum[start + k * stride];
        input[2 * k + 1] = spectrum[start + k * stride + 1];
      }
      const series = alongTime.transform();
      for (let step = 0; step <= this.options.steps; step++) {
        spectrum[start + step * stride] = series[2 * step];
        spectrum[start + step * stride + 1] = series[2 * step + 1];
      }
    }
  }

  private transformRings(): Float64Array[] {
    const { spectrum, alongRing, options } = this;
    const { longitudes, latitudes, steps } = options;
    const [real, imaginary] = [0, 1].map(() => new Float64Array((steps + 1) * latitudes * longitudes));
    const scale = 1 / Math.sqrt(longitudes * this.factors.period);
    for (let step = 0, node = 0; step <= steps; step++) {
      for (let ring = 0; ring < latitudes; ring++) {
        const start = 2 * (step * this.rings + ring) * longitudes;
        alongRing.input.set(spectrum.subarray(start, start + 2 * longitudes));
        const line = alongRing.transform();
        for (let i = 0; i < longitudes; i++, node++) {
          real[node] = scale * line[2 * i];
          imaginary[node] = scale * line[2 * i + 1];
        }
      }
    }
    return [real, imaginary];
  }
}
