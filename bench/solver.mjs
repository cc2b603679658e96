// The product's Darcy solver alone. The library does not export it, so darcy.mjs bundles this file.
import { shapeOf, unframed } from "../src/backend/frame.ts";
import { openWasmDevice } from "../src/backend/wasm/device.ts";
import { planOf } from "../src/fields/source.ts";
import { Simulator } from "../src/models/simulator.ts";
import { parseScenario } from "../src/scenario/parse.ts";

/** Each realization's ln K, heads and iterations, and its share of the seconds from ln K to balanced fluxes. */
export async function solveWithWasm(input) {
  const experiment = parseScenario(input);
  const { grid, field, estimator } = experiment;
  const device = await openWasmDevice(experiment.precision);
  const recipe = { experiment, plan: await planOf(grid, field), seed: estimator.seed };
  const { simulation } = await Simulator.open(device, recipe);
  const valuesOf = async ({ buffer, offset, scale }) => {
    const contents = await device.read(buffer);
    return (lane) => unframed(shapeOf(grid), contents, lane).map((stored) => offset + scale * stored);
  };
  const solved = [];
  for (let first = 0; first < estimator.samples; first += device.lanes) {
    simulation.field.draw(first);
    await device.breathe();
    const start = performance.now();
    const reports = await simulation.flow.solve(first, device.lanes);
    const seconds = (performance.now() - start) / 1000 / device.lanes;
    const [logK, heads] = [await valuesOf(simulation.field.map), await valuesOf(simulation.flow.headMap)];
    solved.push(...reports.map(({ flow }, lane) => ({ ...flow, seconds, logK: logK(lane), heads: heads(lane) })));
  }
  device.dispose();
  return solved;
}
