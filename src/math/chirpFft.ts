import { Fft, nextFftSize } from "./fft.ts";

export type Transform = Pick<Fft, "size" | "input" | "transform">;

/** `Fft` for any size. As jk = (j² + k² − (k − j)²)/2, the transform is a convolution with a chirp (Bluestein 1970). */
class ChirpFft implements Transform {
  readonly input: Float64Array;
  private readonly fft: Fft;
  /** exp(−πi·j²/size) */
  private readonly chirp: Float64Array;
  /** The spectrum of the chirp's conjugate, over its length. */
  private readonly filter: Float64Array;

  constructor(readonly size: number) {
    this.input = new Float64Array(2 * size);
    this.chirp = new Float64Array(2 * size);
    this.fft = new Fft(nextFftSize(2 * size - 1));
    const { input, size: length } = this.fft;
    for (let j = 0; j < size; j++) {
      const angle = (Math.PI * ((j * j) % (2 * size))) / size;
      this.chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * j);
      for (const at of [j, (length - j) % length]) input.set([Math.cos(angle), Math.sin(angle)], 2 * at);
    }
    this.filter = this.fft.transform().map((value) => value / length);
  }

  transform(): Float64Array {
    const { input, fft, chirp, filter } = this;
    multiply(input, chirp, fft.input.fill(0, input.length));
    multiply(fft.transform(), filter, fft.input);
    // A second forward transform is the inverse one, backwards.
    const reversed = fft.transform();
    for (let k = 0; k < input.length; k += 2) {
      const from = k === 0 ? 0 : reversed.length - k;
      input[k] = reversed[from];
      input[k + 1] = reversed[from + 1];
    }
    multiply(input, chirp, input);
    return input;
  }
}

function multiply(values: Float64Array, factors: Float64Array, into: Float64Array): void {
  for (let k = 0; k < factors.length; k += 2) {
    const re = values[k];
    const im = values[k + 1];
    into[k] = re * factors[k] - im * factors[k + 1];
    into[k + 1] = re * factors[k + 1] + im * factors[k];
  }
}

export function fftOfAnySize(size: number): Transform {
  return nextFftSize(2 * size) === 2 * size ? new Fft(size) : new ChirpFft(size);
}
