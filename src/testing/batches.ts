import type { Device } from "../backend/device.ts";
import { type DeviceMap, shapeOf, unframed } from "../backend/frame.ts";
import { planOf } from "../fields/source.ts";
import { Simulator } from "../models/simulator.ts";
import { parseScenario } from "../scenario/parse.ts";

/** Runs one full batch on a device, from realization `first`, and reads back every lane of every map. */
export async function runBatch(device: Device, input: unknown, first = 0) {
  const scenario = parseScenario(input);
  const plan = await planOf(scenario.grid, scenario.field);
  try {
    const simulator = await Simulator.open(device, { experiment: scenario, plan, seed: scenario.estimator.seed });
    const { field, flow } = simulator.simulation;
    const samples = await simulator.run(first, device.lanes);
    const lanesOf = async ({ buffer, offset, scale }: DeviceMap) => {
      const contents = await device.read(buffer);
      return samples.map((_, lane) =>
        unframed(shapeOf(scenario.grid), contents, lane).map((stored) => offset + scale * stored),
      );
    };
    const maps: Record<string, Float64Array[][]> = {};
    for (const [name, frames] of simulator.maps) maps[name] = await Promise.all(frames.map(lanesOf));
    const fluxes = flow && (await Promise.all(Object.values(flow.fluxes).map((buffer) => device.read(buffer))));
    return {
      scenario,
      plan,
      samples,
      logK: await lanesOf(field.map),
      maps,
      fluxes,
      site: flow?.site,
    };
  } finally {
    device.dispose();
  }
}
