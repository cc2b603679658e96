import { normalCdf } from "../math/normal.ts";

/** The column of Lin, Tartakovsky and Tartakovsky (2010): a unit inflow at x = 0, and no head at x = 6. */
export interface Composite {
  variances: number[];
  lengths: number[];
  deviation: number;
  law: "uniform" | "gaussian";
}

const [size, middle, means] = [6, 3, [0, 2]];

export const published: Composite = { variances: [0.1, 0.2], lengths: [5, 1], deviation: 0.18, law: "uniform" };

function simpson(integrand: (x: number) => number, from: number, to: number, steps = 200): number {
  const weight = (k: number) => (k === 0 || k === steps ? 1 : k % 2 ? 4 : 2);
  let sum = 0;
  for (let k = 0; k <= steps; k++) sum += weight(k) * integrand(from + ((to - from) * k) / steps);
  return (sum * (to - from)) / (3 * steps);
}

/** The mean of 1/K in each material. */
export function resistancesOf({ variances }: Composite): number[] {
  return means.map((mean, material) => Math.exp(variances[material] / 2 - mean));
}

/** The head's moments at x, from h = ∫ ds/K for each position of the contact. `within` leaves out the means' spread. */
export function exactHead(composite: Composite, x: number) {
  const { variances, lengths, deviation, law } = composite;
  const resistances = resistancesOf(composite);
  const spans = (contact: number) => [Math.max(contact - x, 0), size - Math.max(contact, x)];
  const meanAt = (contact: number) => spans(contact).reduce((sum, span, i) => sum + span * resistances[i], 0);
  const varianceAt = (contact: number) =>
    spans(contact).reduce((sum, span, i) => {
      const pairs = simpson((lag) => (span - lag) * Math.expm1(variances[i] * Math.exp(-lag / lengths[i])), 0, span);
      return sum + 2 * resistances[i] ** 2 * pairs;
    }, 0);
  const [low, high] = law === "uniform" ? [-1, 1].map((side) => middle + side * Math.sqrt(3) * deviation) : [0, size];
  const density = (contact: number) => (law === "uniform" ? 1 : Math.exp(-(((contact - middle) / deviation) ** 2) / 2));
  const kink = Math.max(low, Math.min(high, x));
  const integral = (of: (contact: number) => number) =>
    simpson((at) => of(at) * density(at), low, kink) + simpson((at) => of(at) * density(at), kink, high);
  const expected = (of: (contact: number) => number) => integral(of) / integral(() => 1);
  const [mean, within] = [expected(meanAt), expected(varianceAt)];
  const between = expected((contact) => (meanAt(contact) - mean) ** 2);
  return { mean, deviation: Math.sqrt(within + between), within: Math.sqrt(within) };
}

/** The mean head for a truncated Gaussian contact: their (29), with its exponent and one sign corrected. */
export function closedFormMean(composite: Composite, x: number): number {
  const [{ deviation }, [first, second]] = [composite, resistancesOf(composite)];
  const erf = (u: number) => 2 * normalCdf(Math.SQRT2 * u) - 1;
  const [u, west, east] = [x, 0, size].map((at) => (at - middle) / (Math.SQRT2 * deviation));
  const bell = Math.sqrt(2 / Math.PI) * deviation * (Math.exp(-u * u) - Math.exp(-east * east));
  const sum =
    (first - second) * (bell - (middle - x) * erf(u)) +
    ((middle - x) * first + (size - middle) * second) * erf(east) -
    (size - x) * second * erf(west);
  return sum / (erf(east) - erf(west));
}

/** The same column for the engine, with so many modes in each material. */
export function compositeScenario({ variances, lengths, deviation, law }: Composite, modes: number[], cells = 120) {
  const materials = means.map((mean, i) => ({
    mean,
    covariance: { model: "separableExponential", variance: variances[i], length: lengths[i] },
    modes: modes[i],
  }));
  return {
    precision: "double",
    grid: { cells: [cells, 1], size: [size, 1] },
    field: {
      generator: { method: "kl", eigenpairs: "closedForm" },
      facies: { geometry: "contact", position: middle, deviation, law, materials },
    },
    model: { boundaries: { west: { flux: 1 }, east: { head: 0 } } },
    outputs: { head: { quantity: "head" } },
  };
}
