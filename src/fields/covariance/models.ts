import { matern } from "./matern.ts";
import { defineCovarianceModel, practicalCorrelation, radial, rangeAt } from "./model.ts";

const exponential = defineCovarianceModel({
  name: "exponential",
  title: "Exponential",
  description: "Rough at every scale; the usual choice for aquifers.",
  formula: "e^{-h}",
  options: {},
  isRadial: true,
  correlation: () => radial((h) => Math.exp(-h)),
  integralScale: () => 1,
  practicalRange: () => -Math.log(practicalCorrelation),
});

const gaussian = defineCovarianceModel({
  name: "gaussian",
  title: "Gaussian",
  description: "Perfectly smooth.",
  formula: "e^{-h^2}",
  options: {},
  isRadial: true,
  correlation: () => radial((h) => Math.exp(-h * h)),
  integralScale: () => Math.sqrt(Math.PI) / 2,
  practicalRange: () => Math.sqrt(-Math.log(practicalCorrelation)),
});

const sphereOverlap = radial((h) => (h < 1 ? 1 - h * (1.5 - 0.5 * h * h) : 0));

const spherical = defineCovarianceModel({
  name: "spherical",
  title: "Spherical",
  description: "Rough, and uncorrelated beyond one length.",
  formula: "1 - \\tfrac32 h + \\tfrac12 h^3 \\quad (h \\le 1)",
  options: {},
  isRadial: true,
  correlation: () => sphereOverlap,
  integralScale: () => 3 / 8,
  practicalRange: () => rangeAt(sphereOverlap, practicalCorrelation),
});

const separableExponential = defineCovarianceModel({
  name: "separableExponential",
  title: "Separable exponential",
  description: "A product of one exponential an axis, with streaks along the axes; common in papers.",
  formula: "e^{-\\sum |h_i|}",
  options: {},
  isRadial: false,
  correlation:
    () =>
    (hx, hy, hz = 0) =>
      Math.exp(-Math.abs(hx) - Math.abs(hy) - Math.abs(hz)),
  integralScale: () => 1,
  practicalRange: () => -Math.log(practicalCorrelation),
});

export const covarianceModels = [exponential, gaussian, spherical, matern, separableExponential] as const;
