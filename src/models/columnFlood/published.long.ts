import { expect, test } from "vitest";
import { normalQuantile } from "../../math/normal.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { Flood } from "./flood.ts";
import { speedBound } from "./fluids.ts";
import { FloodInputs } from "./inputs.ts";

test("on fine cells, Godunov's flood at one lognormal rate has the exact law in the middle", () => {
  const { model, grid } = parseScenario({
    grid: { cells: [6401, 1], size: [1, 1] },
    model: { type: "columnFlood", randomRate: { law: "constant", variation: 1 / 3 } },
    outputs: { s: { quantity: "saturation", time: 0.3 } },
  });
  const inputs = new FloodInputs(model, grid);
  const middleAt = (chance) => {
    const conditions = inputs.draw(() => normalQuantile(chance));
    return 0.1 + 0.8 * new Flood(model, grid, conditions, speedBound(model)).stateAt(0.3).saturation[3200];
  };
  let dry = 0.5;
  for (let step = 0.25; step > 5e-5; step /= 2) dry += middleAt(dry) < 0.33 ? step : -step;
  const wet = Array.from({ length: 24 }, (_, part) => middleAt(dry + ((1 - dry) * (part + 0.5)) / 24));
  const moment = (power) => dry * 0.1 ** power + wet.reduce((sum, s) => sum + ((1 - dry) * s ** power) / 24, 0);
  const deviation = Math.sqrt(moment(2) - moment(1) ** 2);
  console.log(`chance ${dry}, mean ${moment(1)}, deviation ${deviation}`);
  expect(Math.abs(dry - 0.53493)).toBeLessThan(1e-3);
  expect(Math.abs(moment(1) - 0.3344)).toBeLessThan(1e-3);
  expect(Math.abs(deviation - 0.2522)).toBeLessThan(1e-3);
});
