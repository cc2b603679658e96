import { Cholesky } from "../math/cholesky.ts";

/**
 * The standard deviations of the linear case of Barajas-Solano et al. (2019), from their Ĝ, which integrates over time
 * exactly: Ĝ_kl = Σ_j e^{i(l−k)x_j}(1 − e^{−zT})/z, with z = conj(μ_k) + μ_l and μ_k = Dk² + iku.
 */
export function ringDeviations(smoothing: number): number[] {
  const [n, velocity, time, sigma, sensors] = [64, 10, 0.6, 0.02, [47, 63]];
  const spacing = (2 * Math.PI) / n;
  const hessian = new Float64Array(n * n);
  const cosines = Array.from({ length: n }, (_, turn) => Math.cos(turn * spacing));
  for (let k = -n / 2; k < n / 2; k++) {
    for (let l = -n / 2; l < n / 2; l++) {
      const [re, im] = [k * k + l * l, velocity * (l - k)];
      const [top, topIm] = [1 - Math.exp(-re * time) * Math.cos(im * time), Math.exp(-re * time) * Math.sin(im * time)];
      const size = re * re + im * im;
      const [real, imaginary] =
        size === 0 ? [time, 0] : [(top * re + topIm * im) / size, (topIm * re - top * im) / size];
      for (const j of sensors)
        for (let a = 0; a < n; a++)
          for (let b = 0; b < n; b++) {
            const turn = (l - k) * j + k * a - l * b;
            hessian[a * n + b] +=
              (real * cosines[turn & 63] - imaginary * cosines[(turn - 16) & 63]) / (n * sigma) ** 2;
          }
    }
  }
  for (let a = 0; a < n; a++)
    for (const [offset, weight] of [-1, 2, -1].entries())
      hessian[a * n + ((a + offset - 1) & 63)] += (2 * smoothing * weight) / spacing;
  return Array.from(new Cholesky(hessian, n).inverseDiagonal(), Math.sqrt);
}
