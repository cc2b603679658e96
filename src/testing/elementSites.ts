// Scenarios that between them have every side, source and output that boundary elements take.
import { solve } from "./engine.ts";

export function inModes(length: number | number[], modes = 8, variance = 0.25) {
  return { covariance: { model: "exponential", variance, length }, generator: { method: "kl", modes } };
}

const grid = { cells: [36, 24], size: [1.5, 1] };
const field = inModes(0.5);
const boundaries = { west: { head: 1 }, east: { head: 0 } };
const head = { quantity: "head" };
const outputs = {
  head,
  flux: {
    quantity: "darcyFlux",
    over: [
      [0, 0],
      [0.25, 0.5],
    ],
  },
  east: { quantity: "discharge", side: "east" },
};
const data = [
  { at: [0.5, 0.5], value: 0.6 },
  { at: [1.1, 0.3], value: -0.6, error: 0.1 },
];
const pumped = { at: [0.5, 0.5], rate: -2 };

export const elementSites = {
  "two fixed heads": {
    grid,
    field: { ...field, mean: -2 },
    model: { boundaries },
    outputs: { ...outputs, flux: { quantity: "darcyFlux" }, logK: { quantity: "logK" } },
  },
  "wells, one at a side": {
    grid: { ...grid, origin: [-0.1, 0] },
    field,
    model: { boundaries, thickness: 2, wells: [pumped, { at: [0.9, 0.99], rate: 1 }] },
    outputs,
  },
  "boreholes, one at a well": { grid, field: { ...field, data }, model: { boundaries, wells: [pumped] }, outputs },
  "recharge, inflow and leakance": {
    grid,
    field: { ...field, mean: 1 },
    model: {
      boundaries: { west: { flux: 1 }, east: { head: 0, leakance: 5 }, north: { head: 0.5 } },
      thickness: 2,
      recharge: 1,
      rechargeAreas: [{ over: outputs.flux.over, rate: 10 }],
    },
    outputs: { ...outputs, flux: { quantity: "darcyFlux", axis: "y" } },
  },
  "a river and a held well": {
    grid,
    field,
    model: {
      boundaries,
      thickness: 2,
      wells: [{ at: [0.9, 0.2], head: -1, radius: 0.001 }],
      rivers: [
        {
          path: [
            [0, 0.9],
            [1.5, 0.6],
          ],
          stage: [1.5, 1],
          conductance: 5,
        },
      ],
    },
    outputs: { ...outputs, well: { quantity: "wellRate", well: 0 }, river: { quantity: "riverLeakage" } },
  },
  "no fixed head": {
    grid,
    field: { ...field, data },
    model: { wells: [pumped, { at: [1.3, 0.8], rate: 2 }] },
    outputs: { head },
  },
  "a strip of 1,000 to 1, with a well": {
    grid: { cells: [100, 3], size: [1000, 1] },
    field: inModes(400, 4),
    model: { boundaries, wells: [{ at: [300, 0.5], rate: -0.002 }] },
    outputs: { head, east: outputs.east },
  },
};

function listOf(values: unknown): number[] {
  return typeof values === "number" ? [values] : Array.from(values as number[]);
}

/** The root-mean-square difference, as a share of the root mean square of the second. */
export function relativeGap(ours: unknown, theirs: unknown, transform = (value: number): number => value): number {
  const [found, wanted] = [ours, theirs].map((values) => listOf(values).map(transform));
  return Math.hypot(...found.map((value, at) => value - wanted[at])) / Math.hypot(...wanted);
}

/** By output: how far the mean and the standard deviation are from those of another estimator. */
export async function gapsOf(scenario: object, options: object, estimator: object = { method: "moments", order: 1 }) {
  const ours = await solve({ ...scenario, estimator: { method: "boundaryElements", ...options } });
  const theirs = await solve({ ...scenario, estimator });
  const gaps = Object.entries(ours.outputs).map(([name, own]) => {
    const [found, wanted] = [own, theirs.outputs[name]] as { mean?: unknown; variance?: unknown }[];
    return {
      name,
      mean: relativeGap(found.mean, wanted.mean),
      deviation: relativeGap(found.variance, wanted.variance, Math.sqrt),
    };
  });
  return { gaps, warnings: ours.warnings };
}
