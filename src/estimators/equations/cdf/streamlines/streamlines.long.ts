import { expect, test } from "vitest";
import { largestGap } from "../../../../testing/devices.ts";
import { solve, unitSquare } from "../../../../testing/engine.ts";
import { meanGap, quarterFiveSpot } from "../../../../testing/floods.ts";

const estimator = { method: "cdfEquation" };
const chances = Array.from({ length: 19 }, (_, k) => (k + 1) / 20);
const samples = 4000;
const print = (name: string, figures: number[]) => console.log(name, figures.map((x) => x.toFixed(3)).join(" | "));

const held = Object.fromEntries(["west", "east", "south", "north"].map((side) => [side, { head: 0 }]));
const flows = {
  uniform: (variance: number) => [unitSquare(32, variance), [0, 0.5]],
  well: (variance: number) => [
    { ...unitSquare(33, variance), model: { boundaries: held, wells: [{ at: [0.5, 0.5], rate: -1 }] } },
    [0.2, 0.35],
  ],
  fiveSpot: (variance: number) => [{ ...unitSquare(32, variance), model: { wells: quarterFiveSpot } }, [0.25, 0.15]],
  recharge: (variance: number) => [
    { ...unitSquare(32, variance), model: { boundaries: { east: { head: 0 } }, recharge: 1 } },
    [0.3, 0.5],
  ],
  solid: (variance: number) => [
    { ...unitSquare(1, variance, 0.2), grid: { cells: [12, 10, 10], size: [1, 1, 1] } },
    [0, 0.5, 0.5],
  ],
};

async function compareTimes(name: string, scenario: object, from: number[]) {
  const outputs = (more: object) => ({ t: { quantity: "travelTime", from, ...more } });
  const sampling = { outputs: outputs({ quantiles: chances }), estimator: { method: "mc", samples } };
  const sampled = (await solve({ ...scenario, ...sampling })).outputs.t;
  const result = await solve({ ...scenario, outputs: outputs({ thresholds: sampled.quantiles }), estimator });
  const { mean, variance, cdf } = result.outputs.t;
  const errors = [mean / sampled.mean - 1, Math.sqrt(variance / sampled.variance) - 1, largestGap(cdf, chances)];
  print(name, errors);
  return { errors: errors.map(Math.abs), warnings: result.warnings };
}

test.each(Object.keys(flows).flatMap((flow) => [0.25, 1, 4].map((variance) => [flow, variance])))(
  "travel times in %s flow at a variance of %f are the ensemble's, or warn",
  async (flow, variance) => {
    const { errors, warnings } = await compareTimes(`${flow} ${variance}`, ...flows[flow](variance));
    expect(warnings.length > 0).toBe(variance > 1);
    if (variance <= 1) for (const [k, most] of [0.05, 0.15, 0.06].entries()) expect(errors[k]).toBeLessThan(most);
  },
);

const fluids = { type: "twoPhase", porosity: 0.1, viscosity: [1, 2], residual: [0.1, 0], endPoints: [0.81, 0.81] };
const lineDrive = { ...fluids, boundaries: { west: { flux: 0.1 }, east: { head: 0 } } };
const average = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

test.each([
  ["line drive", 32, lineDrive],
  ["line drive", 64, lineDrive],
  ["quarter five-spot", 32, { ...fluids, wells: quarterFiveSpot, clock: "poreVolumes" }],
  ["held heads", 32, { ...fluids, boundaries: { west: { head: 0.2 }, east: { head: 0 } } }],
  ["oil of viscosity 5", 32, { ...lineDrive, viscosity: [1, 5] }],
])("a flood's saturation is near the ensemble's: %s on %i² cells", async (name, cells, model) => {
  const outputs = { s: { quantity: "saturation", time: 0.3, thresholds: [0.4] } };
  const scenario = { ...unitSquare(cells), model, outputs };
  const sampled = (await solve({ ...scenario, estimator: { method: "mc", samples: 200 } })).outputs.s;
  const ours = (await solve({ ...scenario, estimator })).outputs.s;
  const [water, spread] = [
    (average(ours.mean) - 0.1) / (average(sampled.mean) - 0.1),
    average(ours.variance.map(Math.sqrt)) / average(sampled.variance.map(Math.sqrt)),
  ];
  const [ofMeans, ofChances] = [meanGap(ours.mean, sampled.mean), meanGap(ours.cdf[0], sampled.cdf[0])];
  print(`${name} ${cells}`, [water, ofMeans, ofChances, spread]);
  expect(Math.abs(water - 1)).toBeLessThan(0.03);
  expect(ofMeans).toBeLessThan(0.035);
  expect(ofChances).toBeLessThan(0.07);
});
