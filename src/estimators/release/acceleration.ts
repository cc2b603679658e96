import { fftOfAnySize } from "../../math/chirpFft.ts";
import { dot } from "../../math/vectors.ts";
import { type Mode, times } from "./energy.ts";
import type { ReleaseOptions } from "./options.ts";

/** The matrix A of dq/dτ = A·p, dp/dτ = Aᵀ·F. It is best where A·Aᵀ is the posterior's covariance. */
interface Acceleration {
  apply(momentum: Float64Array): Float64Array;
  transposed(force: Float64Array): Float64Array;
}

/**
 * A₂ scales each Fourier mode by G's diagonal in that basis. Hartley's transform, cos + sin, gives the same A·Aᵀ with
 * real momenta in place of Hermitian ones.
 */
function fourier({ hessian, at }: Mode): Acceleration {
  const n = at.length;
  const fft = fftOfAnySize(n);
  function hartley(values: Float64Array): Float64Array {
    fft.input.fill(0);
    for (let j = 0; j < n; j++) fft.input[2 * j] = values[j];
    const spectrum = fft.transform();
    return values.map((_, k) => spectrum[2 * k] - spectrum[2 * k + 1]);
  }
  const byLag = new Float64Array(n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) byLag[(i - j + n) % n] += hessian[i * n + j];
  const scales = hartley(byLag).map((power) => 1 / Math.sqrt(power));
  const scaled = (values: Float64Array): Float64Array => values.map((value, k) => value * scales[k]);
  return { apply: (momentum) => hartley(scaled(momentum)), transposed: (force) => scaled(hartley(force)) };
}

export function accelerationOf(name: ReleaseOptions["acceleration"], mode: Mode): Acceleration {
  if (name === "fourier") return fourier(mode);
  if (name === "none") return { apply: (momentum) => momentum, transposed: (force) => force };
  return { apply: (momentum) => mode.factor.backward(momentum), transposed: (force) => mode.factor.forward(force) };
}

/** Of the fastest oscillation under Aᵀ·G·A, by power iteration. The leapfrog is stable for steps under 2 over it. */
export function highestFrequency({ apply, transposed }: Acceleration, { hessian, at }: Mode): number {
  let vector: Float64Array = at.map((_, i) => Math.sin(1 + i * i));
  let size = 1;
  for (let iteration = 0; iteration < 50; iteration++) {
    vector = transposed(times(hessian, apply(vector.map((value) => value / size))));
    size = Math.sqrt(dot(vector, vector));
  }
  return Math.sqrt(size);
}
