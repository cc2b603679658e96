import { expect, test } from "vitest";
import type { Groundwater } from "../../models/groundwater/schema.ts";
import type { Separation } from "../../models/multiscale/separated/separate.ts";
import { factorsAt, headsAt, logKAt } from "../../models/multiscale/separated/surrogate.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { plainFlow } from "../../testing/plainFlow.ts";
import { drawField } from "../node/drawField.ts";
import { separateFlow } from "../node/multiscale.ts";

const wells = [
  { at: [1, 1], rate: 2 },
  { at: [5, 3], rate: -2 },
] satisfies Groundwater["wells"];

function site(model: object): ScenarioInput {
  return {
    precision: "double",
    grid: { cells: [12, 10], size: [6, 4] },
    field: { mean: 1, covariance: { model: "exponential", variance: 2, length: 1.5 } },
    model,
    outputs: { head: { quantity: "head" } },
  };
}

const open = site({
  boundaries: { west: { head: 12 }, north: { head: 10 }, south: { flux: 0.3 } },
  recharge: 0.1,
  thickness: 2,
  wells,
});

/** Against dense elimination, over the spread of its heads. */
function missAt(input: ScenarioInput, separation: Separation, mu: number): number {
  const { grid, model } = parseScenario(input);
  const { heads } = plainFlow(grid, model as Groundwater, logKAt(separation, mu));
  const mean = heads.reduce((sum, head) => sum + head) / heads.length;
  const found = headsAt(separation, mu);
  return Math.hypot(...heads.map((head, cell) => head - found[cell])) / Math.hypot(...heads.map((head) => head - mean));
}

test.each([
  ["blend", "open", open],
  ["power", "open", open],
  ["blend", "sealed", site({ wells })],
] as const)("a %s in a %s aquifer converges to the direct solve, and states its error", async (family, _, input) => {
  const separation = await separateFlow(input, { family, terms: 20, realization: 3 });
  expect(missAt(input, separation, 0.437)).toBeLessThan(1e-4);
  const short = await separateFlow(input, { family, terms: 2, realization: 3 });
  for (const k of [0, 4, 10]) expect(short.reports[2].errors[k]).toBeCloseTo(missAt(input, short, short.checked[k]), 8);
});

test("in a GMsFEM space, the error stops at the space's own, and so do the terms", async () => {
  const request = { space: "gmsfem", coarse: 2, basis: 2, terms: 14 } as const;
  const [all, stopped] = [await separateFlow(open, { ...request, allTerms: true }), await separateFlow(open, request)];
  const [last, floor] = [all.reports[all.terms.length], all.space?.error ?? Number.NaN];
  expect(last.truncationError).toBeLessThan(floor / 100);
  expect(Math.abs(last.error - floor)).toBeLessThanOrEqual(last.truncationError * 1.1);
  expect(last.errors[4]).toBeCloseTo(missAt(open, all, all.checked[4]), 8);
  expect(stopped.ending).toBe("balanced");
  expect(stopped.terms.length).toBe(
    all.reports.findIndex((report, terms) => terms > 0 && report.truncationError < floor),
  );
});

test("the families are made of the scenario's own realizations", async () => {
  const [own, next] = [(await drawField(open, 3)).values, (await drawField(open, 4)).values];
  const [blend, power] = [
    await separateFlow(open, { terms: 1, realization: 3 }),
    await separateFlow(open, { terms: 1, realization: 3, family: "power" }),
  ];
  expect(Math.exp(logKAt(blend, 0.25)[7])).toBeCloseTo(0.25 * Math.exp(own[7]) + 0.75 * Math.exp(next[7]), 10);
  expect(logKAt(power, 0.5)[7] - logKAt(power, 0.5)[9]).toBeCloseTo((own[7] - own[9]) / 2, 10);
  expect(() => factorsAt(blend, 0.95)).toThrow("from 0.1 to 0.9");
});

test("warns of a sum that is far off, and refuses what it cannot do", async () => {
  const rough = { ...open, field: { covariance: { model: "exponential", variance: 16, length: 1 } } } as const;
  expect((await separateFlow(rough, { family: "power", terms: 1 })).warnings[0]).toContain("more terms");
  await expect(separateFlow(open, { range: [0, 1.5] })).rejects.toThrow("K could be negative");
  await expect(separateFlow(open, { range: [0.5, 0.5] })).rejects.toThrow("lower μ");
  await expect(separateFlow(open, { basis: 3 })).rejects.toThrow('needs the space "gmsfem"');
  await expect(separateFlow(open, { space: "gmsfem", coarse: 11 })).rejects.toThrow("does not fit");
  await expect(separateFlow(site({ boundaries: { west: { head: 1 } }, unconfined: {} }))).rejects.toThrow("confined");
});
