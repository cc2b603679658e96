import { matern } from "./matern.ts";
import { defineCovarianceModel, firstFallTo, practicalCorrelation, radial } from "./model.ts";
import { nonStationaryModels } from "./nonStationary.ts";
import { fractal, lowPass, triangular } from "./waving.ts";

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
  practicalRange: () => firstFallTo(sphereOverlap, practicalCorrelation),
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

const powerLaw = defineCovarianceModel({
  name: "powerLaw",
  title: "Power law",
  description: "Smooth, with a correlation that dies out slowly.",
  citation: "Paludo, Bouvier and Cottereau 2019",
  formula: "(1 + \\pi^2 h^2 / 4)^{-2}",
  options: {},
  isRadial: true,
  correlation: () => radial((h) => 1 / (1 + ((Math.PI * h) / 2) ** 2) ** 2),
  integralScale: () => 0.5,
  practicalRange: () => (2 / Math.PI) * Math.sqrt(practicalCorrelation ** -0.5 - 1),
});

/** Their ρ falls steadily, and fast. */
export const classicModels = [exponential, gaussian, spherical, matern, separableExponential] as const;

/** Those that measurements can be fitted to. */
export const fittedModels = [...classicModels, powerLaw, triangular, lowPass] as const;

export const stationaryModels = [...fittedModels, fractal] as const;

export const covarianceModels = [...stationaryModels, ...nonStationaryModels] as const;
