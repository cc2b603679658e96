import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../backend/device.ts";
import { type DeviceMap, framed, framedCount, type Shape, shapeOf } from "../backend/frame.ts";
import { splitSeed } from "../backend/kernels.ts";
import type { Grid } from "../math/grid.ts";
import type { Coordinates } from "../math/sampling/designs.ts";
import type { Design, InputLaw } from "../math/sampling/inputs.ts";
import { bindCorrection } from "./conditioning/bindCorrection.ts";
import type { Field } from "./field.ts";
import type { FieldPlan, FieldTarget } from "./generators/generator.ts";
import { generatorOf } from "./plans.ts";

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

interface Drawing extends Randomness, Pick<FieldTarget, "mean" | "deviation" | "logK"> {
  /** For the generator's own noise. */
  noiseSeed: number;
  /** The number of each of the generator's inputs among all of the experiment's, in rising order. */
  inputs: number[];
  /** Their values, where any come from the host. */
  inputOf?: Coordinates;
}

/** The means less their average. */
export function uploadMean(device: Device, shape: Shape, means: Float64Array): { mean: DeviceBuffer; average: number } {
  const average = means[0] + means.reduce((sum, value) => sum + (value - means[0]), 0) / means.length;
  const values = framed(shape, (cell) => means[cell] - average);
  return { mean: upload(device, values), average };
}

/** The inputs that come from the host: a design's, and all that are not normal. */
function bindChosen(
  device: Device,
  law: InputLaw,
  { design, inputs, inputOf }: Drawing,
): { values: DeviceBuffer; write: Launch } | undefined {
  const chosen = law === "gaussian" ? inputs.filter((input) => input < (design?.dimensions ?? 0)) : inputs;
  const { length } = chosen;
  if (length === 0 || !inputOf) return undefined;
  const { lanes } = device;
  const [values, contents] = [allocateLanes(device, length), new Float64Array(length * lanes)];
  const write: Launch = (first = 0) => {
    for (let lane = 0; lane < lanes; lane++) {
      for (let entry = 0; entry < length; entry++)
        contents[entry * lanes + lane] = inputOf(first + lane, chosen[entry]);
    }
    device.write(values, contents);
  };
  return { values, write };
}

/** Fills `logK` by the field's generator; without a plan, with the mean. */
export function bindGaussian(device: Device, grid: Grid, field: Field, drawing: Drawing): Launch {
  const [{ plan, mean, deviation, logK, noiseSeed }, shape] = [drawing, shapeOf(grid)];
  if (!plan) return device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) });
  const generator = generatorOf(field);
  const chosen = bindChosen(device, generator.inputs(grid, field.generator).law, drawing);
  const target = { shape, mean, deviation, seed: splitSeed(noiseSeed), logK, chosen: chosen?.values };
  const steps = [
    chosen?.write,
    generator.bind(device, plan.data, target),
    plan.correction && bindCorrection(device, plan.correction, target),
  ];
  return inSequence(steps.filter((step) => step !== undefined));
}
