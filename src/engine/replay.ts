import type { Device } from "../backend/device.ts";
import { type DeviceMap, shapeOf, unframed } from "../backend/frame.ts";
import { ScenarioError } from "../definition/errors.ts";
import { isSolid, spacing, toCellUnits } from "../math/grid.ts";
import { streamlineStarts } from "../models/groundwater/inlets.ts";
import { locatorOf } from "../models/groundwater/positions.ts";
import { type Path, tracePaths } from "../models/groundwater/streamlines.ts";
import { groundwaterOf } from "../models/models.ts";
import { kindOf } from "../models/outputs.ts";
import { type Recipe, Simulator } from "../models/simulator.ts";
import type { RandomWalk } from "../models/solute/randomWalk.ts";
import { Transport } from "../models/solute/transport.ts";
import type { Animation, AnimationOptions, Realization } from "./types.ts";

const streamlineCount = 32;

/** One member of an ensemble, in full. Noise is keyed by the realization's number, so it is the member that was run. */
export async function replay(device: Device, recipe: Recipe, index: number): Promise<Realization> {
  const { grid, outputs } = recipe.experiment;
  const simulator = await Simulator.open(device, recipe, { alwaysFlows: true });
  const { field, flow } = simulator.simulation;
  // Streamlines need it, and it is filled only if it is asked for before the solve.
  flow?.drainage();
  const residuals: number[] = [];
  const [{ readings }] = await simulator.run(index, 1, { residuals });
  const readMap = async ({ buffer, offset, scale }: DeviceMap): Promise<Float64Array> =>
    unframed(shapeOf(grid), await device.read(buffer), 0).map((stored) => offset + scale * stored);

  const entries = Object.entries(outputs);
  const ofKind = (kind: string): string[] =>
    entries.filter(([, output]) => kindOf(output) === kind).map(([name]) => name);
  const maps: Realization["maps"] = {};
  for (const [name, frames] of simulator.maps) maps[name] = await Promise.all(frames.map(readMap));
  const paths: Record<string, Path> = {};
  for (const [name, output] of entries) {
    if (!flow || output.quantity !== "travelTime") continue;
    [paths[name]] = await tracePaths(device, grid, flow, [toCellUnits(grid, output.from)], output.timeLimit);
  }
  return {
    index,
    logK: field ? await readMap(field.map) : new Float64Array(),
    head: flow && (await readMap(flow.headMap)),
    streamlines: flow
      ? await tracePaths(device, grid, flow, await streamlineStarts(device, grid, flow, streamlineCount))
      : [],
    paths,
    residuals,
    numbers: Object.fromEntries(ofKind("number").map((name) => [name, readings[name].values[0]])),
    curves: Object.fromEntries(ofKind("curve").map((name) => [name, readings[name].values])),
    maps,
  };
}

/** The scenario's solute in one realization, as a random walk, whichever scheme the scenario itself uses. */
export async function animate(
  device: Device,
  recipe: Recipe,
  index: number,
  { until, frames, particles }: AnimationOptions,
): Promise<Animation> {
  const [{ grid }, model] = [recipe.experiment, groundwaterOf(recipe.experiment)];
  const simulator = await Simulator.open(
    device,
    { ...recipe, experiment: { ...recipe.experiment, outputs: {} } },
    { alwaysFlows: true },
  );
  const { flow } = simulator.simulation;
  if (!model?.solute || !flow)
    throw new ScenarioError([{ path: ["model", "solute"], message: "is needed for an animation" }]);

  const times = Array.from({ length: frames }, (_, frame) => until * (frame / Math.max(1, frames - 1)));
  const solute = { ...model.solute, scheme: { method: "randomWalk" as const, particles } };
  const transport = new Transport(device, flow, { grid, model, solute, times, seed: recipe.seed });
  const walk = transport.mover as RandomWalk;
  await simulator.run(index, 1);

  const [widths, locate] = [spacing(grid), await locatorOf(device, flow)];
  const animation: Animation = { times, frames: [], ...(isSolid(grid) && { z: [] }) };
  for (const time of times) {
    transport.at(time)(async () => {
      const placed = (await walk.readParticles()).map(({ record, share }) => {
        const [x, y, z] = locate(record).map((position, axis) => (share > 0 ? position * widths[axis] : Number.NaN));
        return { x, y, z, share };
      });
      animation.frames.push(Float32Array.from(placed.flatMap(({ x, y, share }) => [x, y, share])));
      animation.z?.push(Float32Array.from(placed, ({ z }) => z));
    });
  }
  await transport.run(index, 1);
  return animation;
}
