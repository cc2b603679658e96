import type { BasisName } from "../../../fields/generators/eigenpairs/bases.ts";
import type { Way } from "../../../fields/generators/eigenpairs/terms.ts";

export const wayTitles: Record<Way["eigenpairs"], string> = {
  matrix: "Full KL",
  closedForm: "Closed form",
  axisByAxis: "Axis by axis",
  jointAxes: "Joint axes",
  galerkin: "Galerkin",
};

export const wayNotes: Record<Way["eigenpairs"], string> = {
  matrix: "Full KL takes them from the covariance matrix over the cells; choose another way to compare the two.",
  closedForm: "The separable exponential has them in closed form.",
  axisByAxis: "Axis by axis solves only problems along lines, which biases most covariances.",
  jointAxes: "Joint axes starts from the modes of lines too, but keeps the correlation between them.",
  galerkin: "Galerkin's method seeks them among the products of a few functions along each axis.",
};

export const basisTitles: Record<BasisName, string> = {
  legendre: "Legendre",
  trigonometric: "Trigonometric",
  constant: "Piecewise constant",
};
