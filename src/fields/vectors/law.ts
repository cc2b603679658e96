import { ScenarioError } from "../../definition/errors.ts";
import { quote, rounded } from "../../definition/wording.ts";
import type { Grid } from "../../math/grid.ts";
import {
  type Covariance,
  correlationOf,
  covarianceSchema,
  isStationary,
  lengthsOf,
  modelOf,
} from "../covariance/covariance.ts";
import { gaussIntegral } from "../covariance/shares.ts";
import { radialSpectrumOf } from "../covariance/spectra.ts";
import type { EnergyTail } from "../generators/randomization/bins.ts";
import type { Kind, VectorOptions } from "./options.ts";

/** An isotropic law. Wavenumbers are in radians a unit of length, and the energy's integral is 1. */
export interface VectorLaw extends EnergyTail {
  dimensions: number;
  /** Of each component. */
  variance: number;
  energy(wavenumber: number): number;
  /** The mean of the components' correlations. */
  correlation(distance: number): number;
  /** A length typical of the large eddies. */
  scale: number;
  /** What of the covariance is left out. */
  notes: string[];
}

/** Why a covariance gives no isotropic spectrum, if it does not. */
export function obstacleOf(covariance: Covariance | undefined): string | undefined {
  if (!covariance || covariance.variance === 0) return "has no variance that is correlated";
  if (isStationary(covariance) && modelOf(covariance).isRadial) return undefined;
  return `has the model ${quote(covariance.model)}, which has no isotropic spectrum`;
}

function covarianceFor(grid: Grid, own: Covariance | undefined, spectrum: VectorOptions["spectrum"]): Covariance {
  if (spectrum === "kolmogorov") {
    const length = own && isStationary(own) ? lengthsOf(own)[0] : Math.max(...grid.size) / 10;
    return covarianceSchema.parse({ model: "fractal", exponent: 5 / 3, length, variance: own?.variance || 1 });
  }
  const obstacle = obstacleOf(own);
  if (own && !obstacle) return own;
  const message = `${obstacle}; use a model such as "exponential", or the spectrum "kolmogorov"`;
  throw new ScenarioError([{ path: ["field", "covariance"], message }]);
}

export function vectorLawOf(grid: Grid, own: Covariance | undefined, choice: VectorOptions["spectrum"]): VectorLaw {
  const covariance = covarianceFor(grid, own, choice);
  const [dimensions, [length, ...others]] = [grid.cells.length, lengthsOf(covariance)];
  const spectrum = radialSpectrumOf(covariance, dimensions);
  const correlation = correlationOf({ ...covariance, length, angle: 0 });
  const notes = [
    others.some((other) => other !== length) &&
      "The fields are isotropic, so they take the first length along every axis.",
    covariance.nugget > 0 && "The nugget is left out.",
  ];
  return {
    dimensions,
    variance: covariance.variance,
    energy: (wavenumber) => length * spectrum.energy(wavenumber * length),
    shareAbove: (wavenumber) => spectrum.shareAbove(wavenumber * length),
    // A phase has no digits left long before this, and beyond it would overflow.
    wavenumberAt: (share) => Math.min(1e30, spectrum.upperQuantile(share)) / length,
    correlation: (distance) => correlation(distance, 0, 0),
    scale: Number(rounded(length / spectrum.quantile(0.25), 2)),
    notes: notes.filter((note) => typeof note === "string"),
  };
}

const panels = 32;

/**
 * The correlations of the components along and across a separation. Both follow from the mean of ρ over the disc or ball
 * of that radius, which is the first for an incompressible field and the second for a potential one.
 */
export function componentCorrelations(law: VectorLaw, kind: Kind, distance: number): [along: number, across: number] {
  const { dimensions, correlation } = law;
  const integrand = (share: number): number => dimensions * share ** (dimensions - 1) * correlation(share * distance);
  let ballMean = 0;
  for (let panel = 0; panel < panels; panel++)
    ballMean += gaussIntegral(integrand, panel / panels, (panel + 1) / panels);
  const trace = dimensions * correlation(distance);
  return kind === "incompressible"
    ? [ballMean, (trace - ballMean) / (dimensions - 1)]
    : [trace - (dimensions - 1) * ballMean, ballMean];
}
