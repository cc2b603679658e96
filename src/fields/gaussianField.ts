import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../backend/device.ts";
import { allocateMap, type DeviceMap, framed, framedCell, framedCount, type Shape, shapeOf } from "../backend/frame.ts";
import { splitSeed } from "../backend/kernels.ts";
import type { Grid } from "../math/grid.ts";
import type { Coordinates } from "../math/sampling/designs.ts";
import type { Design, InputLaw } from "../math/sampling/inputs.ts";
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
  /** Which of the field's Gaussian parts it is, if it has several. */
  part?: number;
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

/** Fills `logK` from maps that come from the host. */
function bindGiven(
  device: Device,
  shape: Shape,
  { mean, deviation, logK }: Drawing,
  mapOf: (realization: number) => Float64Array,
): Launch {
  const [{ lanes }, source, count] = [device, allocateMap(device, shape), framedCount(shape)];
  const contents = new Float64Array(source.length);
  const write: Launch = (first = 0) => {
    for (let lane = 0; lane < lanes; lane++) {
      const map = mapOf(first + lane);
      for (let cell = 0; cell < map.length; cell += shape.nx) {
        for (let i = 0, row = framedCell(shape, cell); i < shape.nx; i++)
          contents[(row + i) * lanes + lane] = deviation * map[cell + i];
      }
    }
    device.write(source, contents);
  };
  return inSequence([
    write,
    device.bind("broadcast", { pattern: mean, destination: logK, count }),
    device.bind("addInto", { source, destination: logK, count }),
  ]);
}

/** Fills `logK` by the field's generator; without a plan, with the mean. */
export type BindGaussian = (device: Device, grid: Grid, part: Field, drawing: Drawing) => Launch;

/** For the field and its parts, which share its generator. */
export async function loadGaussian(field: Field): Promise<BindGaussian> {
  const generator = generatorOf(field);
  const [{ bind }, corrections] = await Promise.all([
    generator.load(),
    field.data.length > 0 ? import("./conditioning/bindCorrection.ts") : undefined,
  ]);
  return (device, grid, part, drawing) => {
    const [{ plan, mean, deviation, logK, noiseSeed }, shape] = [drawing, shapeOf(grid)];
    if (!plan) return device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) });
    const mapOf = drawing.design?.type === "given" ? drawing.design.mapOf : undefined;
    if (mapOf) return bindGiven(device, shape, drawing, (realization) => mapOf(realization, drawing.part ?? 0));
    const chosen = bindChosen(device, generator.inputs(grid, part.generator).law, drawing);
    const target = { shape, mean, deviation, seed: splitSeed(noiseSeed), logK, chosen: chosen?.values };
    const steps = [
      chosen?.write,
      bind(device, plan.data, target),
      plan.correction && corrections?.bindCorrection(device, plan.correction, target),
    ];
    return inSequence(steps.filter((step) => step !== undefined));
  };
}
