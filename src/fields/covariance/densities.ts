import { scaledBesselK } from "../../math/bessel.ts";
import { logGamma } from "../../math/gamma.ts";
import { tabulate } from "../../math/tabulate.ts";
import type { Covariance } from "./covariance.ts";
import { gaussIntegral } from "./shares.ts";
import { ballTransform, edges } from "./waving.ts";

const { PI, sqrt, exp, sin, cos } = Math;

/** A radial spectral density, with what its integration has to know. */
export interface Density {
  at(k: number): number;
  /** Beyond this the energy is nil, or falls as a power. */
  end: number;
  /** There the share above k falls as k^−decay. `energy` is its mean at the end, if it ripples. */
  tail?: { decay: number; energy?: number };
  /** Where it is not smooth. */
  kink?: number;
  /** The widest step that follows its ripples. */
  widestStep?: number;
}

function matern(smoothness: number, dimensions: number): Density {
  const power = smoothness + dimensions / 2;
  const factor = exp(logGamma(power) - logGamma(smoothness)) / PI ** (dimensions / 2);
  return { at: (k) => factor * (1 + k * k) ** -power, end: 1e6, tail: { decay: 2 * smoothness } };
}

/** ∫ρ·hⁿ dh of the spherical model. */
const sphericalMoment = (n: number): number => 1 / (n + 1) - 1.5 / (n + 2) + 0.5 / (n + 4);

/** The spherical model's transform along a line or in a plane, as a power series. */
function sphericalSeries(k: number, dimensions: number): number {
  let sum = 0;
  for (let n = 0, term = 1; Math.abs(term) > 1e-18; n += 2) {
    sum += term * sphericalMoment(n + dimensions - 1);
    term *= (-k * k) / ((n + dimensions) * (n + 2));
  }
  return sum / (dimensions * PI);
}

/** ∫ρ·J₀(kh)·h dh times k³, from J₀, J₁ and ∫J₀ by Bessel's integrals, for which the midpoint rule is best. */
function sphericalHankel(k: number): number {
  const nodes = Math.ceil(k / 3) + 12;
  let sum = 0;
  for (let node = 0; node < nodes; node++) {
    const s = sin((PI * (node + 0.5)) / (2 * nodes));
    sum += sin(k * s) * ((1.5 + 4.5 / (k * k)) / s - 4.5 * s) - (4.5 * cos(k * s)) / k;
  }
  return sum / nodes;
}

function sphericalInPlane(): Density["at"] {
  const tabulated = tabulate(sphericalHankel, 2, 2);
  const asymptote = (k: number, phase = k - 0.75 * PI): number =>
    1.5 + 4.5 / (k * k) + sqrt(2 / (PI * k)) * ((7.125 * sin(phase)) / k - 3 * cos(phase));
  return (k) => (k < 2 ? sphericalSeries(k, 2) : (k < 400 ? tabulated(k) : asymptote(k)) / (2 * PI * k ** 3));
}

function spherical(dimensions: number): Density {
  const at = [
    (k: number) => (k < 2 ? sphericalSeries(k, 1) : (3 * (0.5 - sin(k) / k + (1 - cos(k)) / (k * k))) / (PI * k * k)),
    sphericalInPlane(),
    (k: number) => ballTransform(k / 2) ** 2 / (48 * PI * PI),
  ][dimensions - 1];
  // The ripples beyond this end add up to nothing, to first order.
  const end = (dimensions === 2 ? 600.75 : 600) * PI;
  return { at, end, widestStep: PI, tail: { decay: 1, energy: [3 / PI, 1.5, 6 / PI][dimensions - 1] / end ** 2 } };
}

/** The density, in 1, 2 and 3 dimensions, of a spectrum whose scale is 1. */
type Profiles = ((k: number) => number)[];

const powerLaw: Profiles = [
  (k) => ((1 + k) * exp(-k)) / 4,
  (k) => (k < 1e-9 ? 1 : k * scaledBesselK(1, k) * exp(-k)) / (4 * PI),
  (k) => exp(-k) / (8 * PI),
];

const lowPass: Profiles = [(k) => 0.75 * (1 - k * k), (k) => (1.5 / PI) * sqrt(1 - k * k), () => 0.75 / PI];

const triangular: Profiles = [
  (k) => (1 - k) ** 2 * (1 + 2 * k),
  (k) => (3 / PI) * Math.max(0, sqrt(1 - k * k) - (k < 1e-9 ? 0 : k * k * Math.acosh(1 / k))),
  (k) => (3 / PI) * (1 - k),
];

function fractal(exponent: number): Profiles {
  const factor = (exponent - 1) / (4 * PI);
  const wholeChord = sqrt(PI) * exp(logGamma((exponent + 1) / 2) - logGamma(exponent / 2 + 1));
  // ∫ sinᵅθ dθ up to asin k, over k^(α + 1). The integrand's cusp is that of θᵅ, which θ ∝ t⁴ rounds off.
  const halfChord = (k: number, angle = Math.asin(k)): number => {
    const integrand = (t: number): number => 4 * t ** 3 * (sin(angle * t ** 4) / k) ** exponent;
    return (angle / k) * (gaussIntegral(integrand, 0, 0.6) + gaussIntegral(integrand, 0.6, 1));
  };
  return [
    (k) => ((exponent - 1) / (2 * exponent)) * Math.max(1, k) ** -exponent,
    (k) => factor * (k < 1 ? 2 * halfChord(Math.max(k, 1e-9)) : wholeChord * k ** (-exponent - 1)),
    (k) => (k < 1 ? 0 : factor * k ** (-exponent - 2)),
  ];
}

export function densityOf(covariance: Covariance, dimensions: number): Density {
  const scaled = (profiles: Profiles, scale: number): Density["at"] => {
    const [profile, volume] = [profiles[dimensions - 1], scale ** dimensions];
    return (k) => profile(k / scale) / volume;
  };
  const bandLimited = (profiles: Profiles, edge: number): Density => {
    const inside = scaled(profiles, edge);
    return { at: (k) => (k < edge ? inside(k) : 0), end: edge, kink: edge };
  };
  switch (covariance.model) {
    case "exponential":
    case "separableExponential":
      return matern(0.5, dimensions);
    case "matern":
      return matern(covariance.smoothness, dimensions);
    case "gaussian":
      return { at: (k) => exp((-k * k) / 4) / (4 * PI) ** (dimensions / 2), end: 40, widestStep: 0.25 };
    case "spherical":
      return spherical(dimensions);
    case "powerLaw":
      return { at: scaled(powerLaw, PI / 2), end: 400, widestStep: 4 };
    case "lowPass":
      return bandLimited(lowPass, edges.lowPass);
    case "triangular":
      return bandLimited(triangular, edges.triangular);
    case "fractal": {
      const [{ exponent }, edge] = [covariance, edges.fractal];
      return { at: scaled(fractal(exponent), edge), end: 2 * edge, kink: edge, tail: { decay: exponent - 1 } };
    }
    default:
      throw new Error("Only a stationary covariance has a spectrum.");
  }
}
