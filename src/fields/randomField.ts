import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../backend/device.ts";
import { allocateMap, type DeviceMap, framed, framedCount, shapeOf } from "../backend/frame.ts";
import { splitSeed } from "../backend/kernels.ts";
import type { Grid } from "../math/grid.ts";
import { inputValues } from "../math/sampling/designs.ts";
import type { Design, Inputs } from "../math/sampling/inputs.ts";
import { bindCorrection } from "./conditioning/bindCorrection.ts";
import type { Field } from "./field.ts";
import type { FieldPlan } from "./generators/generator.ts";
import { meanMap } from "./mean.ts";
import { deviationOf, generatorOf } from "./plans.ts";

export interface RandomField {
  /** ln K, stored less its average: single precision has no digits to spare for the unit of K. */
  map: DeviceMap;
  /** What the map varies about, stored likewise; shared. */
  mean: DeviceBuffer;
  /** With facies: for each material, the map of its share of each cell. */
  shares?: DeviceBuffer[];
  /** The counter numbers the batch's first realization. */
  draw: Launch;
}

/** What decides the aquifer of each numbered realization. */
export interface Randomness {
  plan?: FieldPlan;
  seed: number;
  design?: Design;
}

/** The inputs that come from the host: a design's, and all that are not normal. */
function bindChosen(
  device: Device,
  { count, law }: Inputs,
  { design, seed }: Randomness,
): { values: DeviceBuffer; write: Launch } | undefined {
  const length = law === "gaussian" ? (design?.dimensions ?? 0) : count;
  if (length === 0) return undefined;
  const { lanes } = device;
  const [values, contents] = [allocateLanes(device, length), new Float64Array(length * lanes)];
  const inputOf = inputValues(design, law, seed);
  const write: Launch = (first = 0) => {
    for (let lane = 0; lane < lanes; lane++) {
      for (let input = 0; input < length; input++) contents[input * lanes + lane] = inputOf(first + lane, input);
    }
    device.write(values, contents);
  };
  return { values, write };
}

export function bindField(device: Device, grid: Grid, field: Field, randomness: Randomness): RandomField {
  const { plan, seed } = randomness;
  const shape = shapeOf(grid);
  const deviation = deviationOf(field);
  const means = meanMap(grid, field);
  for (const [cell, shift] of plan?.kriged?.entries() ?? []) means[cell] += deviation * shift;
  const reference = means[0] + means.reduce((sum, value) => sum + (value - means[0]), 0) / means.length;
  const mean = upload(
    device,
    framed(shape, (cell) => means[cell] - reference),
  );
  const logK = allocateMap(device, shape);
  const map = { buffer: logK, offset: reference, scale: 1 };
  if (!plan)
    return {
      map,
      mean,
      draw: device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) }),
    };

  const generator = generatorOf(field);
  const chosen = bindChosen(device, generator.inputs(grid, field.generator), randomness);
  const target = { shape, mean, deviation, seed: splitSeed(seed), logK, chosen: chosen?.values };
  const steps = [
    chosen?.write,
    generator.bind(device, plan.data, target),
    plan.correction && bindCorrection(device, plan.correction, target),
  ];
  return { map, mean, draw: inSequence(steps.filter((step) => step !== undefined)) };
}
