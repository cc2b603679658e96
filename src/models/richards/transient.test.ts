import { describe, expect, test } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { celia, centres, columnOf, drained, fed, held, mualem, ordersOf, uniform } from "../../testing/soils.ts";
import { fluidImbalance } from "../balance.ts";

/** Srivastava and Yeh (1991): the relative conductivity over a water table, after the rain steps from 0.1 to 0.9. */
function afterStep(height, time, length) {
  let sum = 0;
  for (let index = 1; index <= 60; index++) {
    let root = (index * Math.PI) / length;
    for (let pass = 0; pass < 60; pass++) root = (index * Math.PI - Math.atan(2 * root)) / length;
    const decay = Math.exp(-root * root * time) / (1 + length / 2 + 2 * root * root * length);
    sum += Math.sin(root * height) * Math.sin(root * length) * decay;
  }
  return 0.9 + 0.1 * Math.exp(-height) - 3.2 * Math.exp((length - height) / 2 - time / 4) * sum;
}

describe("Srivastava and Yeh's infiltration", () => {
  const model = {
    alpha: 10,
    porosity: 0.4,
    residualContent: 0.06,
    top: fed(0.9),
    initial: { state: "steady", flux: 0.1 },
  };
  const stateOf = (cells, stepTolerance) => columnOf({ ...model, stepTolerance }, cells).stateAt(0.1);
  const errorOf = (cells, stepTolerance) => {
    const exact = centres(cells).map((depth) => Math.log(afterStep(10 * (1 - depth), 1 / 0.34, 10)) / 10);
    return largestGap(stateOf(cells, stepTolerance).profile.head, exact);
  };

  test("is of second order in space", () => {
    const errors = [20, 40, 80].map((cells) => errorOf(cells, 1e-5));
    for (const order of ordersOf(errors)) expect(order).toBeGreaterThan(1.9);
    expect(errorOf(100)).toBeLessThan(2e-4);
  });

  test("is of second order in time", () => {
    const exact = stateOf(20, 1e-7).profile.head;
    const [coarse, fine] = [1e-3, 1e-5].map((tolerance) => stateOf(20, tolerance));
    const errors = [coarse, fine].map(({ profile }) => largestGap(profile.head, exact));
    expect(ordersOf(errors, fine.steps / coarse.steps)[0]).toBeGreaterThan(1.9);
  });
});

test("a front in van Genuchten's soil takes the shape of the travelling wave", () => {
  const [dry, wet] = [mualem(-3, 2), mualem(-0.5, 2)];
  const speed = (wet[1] - dry[1]) / (wet[0] - dry[0]);
  // In the wave's frame the flux less speed × saturation is constant, which gives dz/du.
  let width = 0;
  for (let head = -2 + 5e-4; head < -0.6; head += 1e-3) {
    const [saturation, conductivity] = mualem(head, 2);
    width += (1e-3 * conductivity) / (dry[1] + speed * (saturation - dry[0]) - conductivity);
  }
  const model = { soil: { law: "vanGenuchten" }, top: fed(wet[1]), bottom: drained, initial: uniform(-3) };
  const { head } = columnOf(model, 200, { length: 10 }).stateAt(5).profile;
  const depthOf = (level) => {
    const cell = head.findIndex((value) => value < level);
    return 0.05 * (cell - (level - head[cell]) / (head[cell - 1] - head[cell]));
  };
  expect(Math.abs((depthOf(-2) - depthOf(-0.6)) / width - 1)).toBeLessThan(0.01);
});

test("in Celia's dry soil, what is stored is what came in, however long the steps", () => {
  const volumes = [0.1, 1e-3].map((stepTolerance) => {
    const column = columnOf({ ...celia, stepTolerance }, 100, { k: () => 7.966 });
    const { profile, passed } = column.stateAt(1);
    const gains = profile.head.map((head) => 0.266 * (mualem(3.35 * head, 2)[0] - mualem(-33.5, 2)[0]));
    const ratio = gains.reduce((sum, gain) => sum + gain / 100, 0) / (passed.top - passed.bottom);
    expect(ratio).toBeCloseTo(1, 9);
    return passed.top;
  });
  expect(volumes[0] / volumes[1]).toBeCloseTo(1, 2);
});

test("results are smooth in the soil, far below the error of the steps", () => {
  const headAt = (logK, stepTolerance) =>
    columnOf({ ...celia, stepTolerance }, 25, { k: () => 8 * Math.exp(logK) }).stateAt(0.5).profile.head[5];
  // A range in which the number of steps changes. Sixth differences are blind to all that is smooth.
  let differences = Array.from({ length: 21 }, (_, point) => headAt(0.004 * point));
  for (let order = 0; order < 6; order++)
    differences = differences.slice(1).map((value, at) => value - differences[at]);
  const jump = Math.max(...differences.map(Math.abs)) / 10;
  expect(jump).toBeLessThan(0.02 * Math.abs(headAt(0) - headAt(0, 1e-5)));
});

test("drying soil keeps its accuracy in the head, although it holds next to no water", () => {
  // One Gardner cell that drains freely loses saturation at the rate K / (θs − θr) / its length.
  const column = columnOf({ alpha: 5, bottom: drained, initial: uniform(-0.1) }, 1);
  expect(column.stateAt(14).profile.head[0]).toBeCloseTo(-0.1 - 14 / 0.35 / 5, 2);
  expect(() => column.stateAt(1000)).toThrow("the soil is too dry for its law");
});

test("a column comes to rest, and stays so for ever", () => {
  const column = columnOf({ soil: { law: "vanGenuchten" }, initial: uniform(-0.5) }, 50);
  const last = column.stateAt(1e7);
  expect(
    largestGap(
      last.profile.head,
      centres(50).map((depth) => depth - 1),
    ),
  ).toBeLessThan(1e-9);
  expect(fluidImbalance(column.report(last).water)).toBeLessThan(1e-6);
});

test("an earlier output does not change a later one", () => {
  const interrupted = columnOf(celia, 20);
  interrupted.stateAt(0.37);
  expect(interrupted.stateAt(1).profile.head).toEqual(columnOf(celia, 20).stateAt(1).profile.head);
});

describe.each([
  ["Gardner's soil", { alpha: 7.5 }],
  ["sand", { soil: { law: "vanGenuchten", exponent: 2.68 }, alpha: 14.5 }],
  ["clay", { soil: { law: "vanGenuchten", exponent: 1.09 }, alpha: 0.8 }],
])("layers of %s", (_, soil) => {
  const layers = {
    k: (depth) => Math.exp(1.5 * Math.sin(9 * depth)),
    factor: (depth) => Math.exp(0.3 * Math.cos(7 * depth)),
  };
  const columnWith = (model) => columnOf({ ...soil, stepTolerance: 0.01, ...model }, 20, layers);

  test.each([
    ["a pond on dry soil", { top: held(0.1), bottom: drained }, -10],
    ["a storm that runs off", { top: fed(3, { highest: 0 }), bottom: held(-0.5) }, -2],
    ["drainage from saturation", { top: fed(0.01), bottom: drained }, 0],
    ["a rising water table", { top: fed(0.01), bottom: held(0.6) }, -1],
    ["evaporation", { top: fed(-0.5, { lowest: -20 }), bottom: held(0.2) }, -0.1],
  ])("settle to their steady state, and keep their water, under %s", (_, ends, start) => {
    const column = columnWith({ ...ends, initial: uniform(start) });
    const last = column.stateAt(1e4);
    expect(largestGap(last.profile.head, columnWith(ends).stateAt(0).profile.head)).toBeLessThan(1e-5);
    expect(fluidImbalance(column.report(last).water)).toBeLessThan(1e-7);
  });

  test.each([
    [{ top: fed(0.5), bottom: fed(0) }, "the column is full"],
    [{ top: fed(-0.5), bottom: fed(0) }, "the soil at the top is too dry"],
    [{ top: fed(0), bottom: fed(-0.5) }, "the soil at the bottom is too dry"],
  ])("cannot go on under %j", (ends, cause) => {
    expect(() => columnWith({ ...ends, initial: uniform(-0.2) }).stateAt(10)).toThrow(cause);
  });
});
