import * as z from "zod";
import { logGamma } from "../../math/gamma.ts";
import { defineCovarianceModel, firstFallTo, practicalCorrelation, radial } from "./model.ts";

// Spectra with an edge, whose ρ therefore swings about zero. Each is defined in three dimensions, so it holds in fewer.

/** The wavenumber of each edge, in radians a length. */
export const edges = { lowPass: 1.5 * Math.PI, triangular: 2 * Math.PI, fractal: 2 * Math.PI };

/** The mean of sin(ka)/(ka) over k, from the moments of k. The closed forms cancel badly near zero. */
function sincSeries(a: number, moment: (order: number) => number): number {
  let sum = 0;
  for (let order = 0, term = 1; Math.abs(term) > 1e-18; order += 2) {
    sum += term * moment(order);
    term *= (-a * a) / ((order + 2) * (order + 3));
  }
  return sum;
}

/** The Fourier transform of a unit ball, over its volume. */
export function ballTransform(a: number): number {
  return a < 1 ? sincSeries(a, (order) => 3 / (order + 3)) : (3 * (Math.sin(a) - a * Math.cos(a))) / (a * a * a);
}

function coneTransform(a: number): number {
  if (a < 2) return sincSeries(a, (order) => 12 / ((order + 3) * (order + 4)));
  return (12 * (2 - 2 * Math.cos(a) - a * Math.sin(a))) / (a * a) ** 2;
}

/** (α − 1)·∫ k^−α·sin(ka)/(ka) dk over k > 1. */
function powerTransform(exponent: number): (a: number) => number {
  const [decay, order] = [exponent - 1, exponent + 1];
  const cusp = (decay * Math.PI) / (2 * Math.cos((Math.PI * exponent) / 2) * Math.exp(logGamma(order)));
  return (a) => {
    if (a < 6) return cusp * a ** decay + sincSeries(a, (power) => decay / (decay - power));
    // The continued fraction of the exponential integral of that order, at −ia.
    let [re, im] = [1, 0];
    for (let n = Math.ceil(6 + 200 / a); n > 0; n--) {
      const ratio = (n * (order + n - 1)) / (re * re + im * im);
      re = order + 2 * n - 2 - ratio * re;
      im = ratio * im - a;
    }
    return (decay * (re * Math.sin(a) - im * Math.cos(a))) / (a * (re * re + im * im));
  };
}

const lowPassCorrelation = radial((h) => ballTransform(edges.lowPass * h));

export const lowPass = defineCovarianceModel({
  name: "lowPass",
  title: "Low-pass",
  description: "White noise without its short waves: smooth, with a slight rhythm.",
  citation: "Paludo, Bouvier and Cottereau 2019",
  formula: "3 (\\sin a - a \\cos a) / a^3, \\; a = \\tfrac32 \\pi h",
  options: {},
  isRadial: true,
  hasEdge: true,
  correlation: () => lowPassCorrelation,
  integralScale: () => 0.5,
  practicalRange: () => firstFallTo(lowPassCorrelation, practicalCorrelation),
});

const triangularCorrelation = radial((h) => coneTransform(edges.triangular * h));

export const triangular = defineCovarianceModel({
  name: "triangular",
  title: "Triangular spectrum",
  description: "Smooth, with no wave shorter than one length.",
  citation: "Paludo, Bouvier and Cottereau 2019",
  formula: "12 (2 - 2 \\cos a - a \\sin a) / a^4, \\; a = 2 \\pi h",
  options: {},
  isRadial: true,
  hasEdge: true,
  correlation: () => triangularCorrelation,
  integralScale: () => 0.5,
  practicalRange: () => firstFallTo(triangularCorrelation, practicalCorrelation),
});

function fractalCorrelation({ exponent }: { exponent: number }): ReturnType<typeof radial> {
  const transform = powerTransform(exponent);
  return radial((h) => transform(edges.fractal * h));
}

export const fractal = defineCovarianceModel({
  name: "fractal",
  title: "Fractal",
  description: "A power-law spectrum: alike at every scale below one length.",
  citation: "Kramer, Kurbanmuradov and Sabelfeld 2005",
  formula: "(\\alpha - 1) \\int_1^\\infty k^{-\\alpha} \\, \\frac{\\sin 2 \\pi k h}{2 \\pi k h} \\, dk",
  options: {
    exponent: z
      .number()
      .min(1.1)
      .max(2.9)
      .default(5 / 3)
      .meta({
        title: "Spectral exponent",
        symbol: "α",
        description: "Energy falls as this power of the wavenumber; higher values give smoother fields.",
        typical: [1.1, 2.9],
      }),
  },
  isRadial: true,
  hasEdge: true,
  correlation: fractalCorrelation,
  integralScale: ({ exponent }) => (exponent - 1) / (4 * exponent),
  practicalRange: (options) => firstFallTo(fractalCorrelation(options), practicalCorrelation),
});
