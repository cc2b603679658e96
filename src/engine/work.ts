import { valuesPerPoint } from "../estimators/collocation/checks.ts";
import { isCollocation, methodOf } from "../estimators/estimators.ts";
import { materialsOf } from "../fields/facies/facies.ts";
import { latticeOf } from "../fields/facies/geometries/multiPoint.ts";
import { partsOf } from "../fields/facies/parts.ts";
import type { Field } from "../fields/field.ts";
import { cellCount } from "../math/grid.ts";
import { isLinear } from "../models/groundwater/schema.ts";
import { definitionOf, groundwaterOf } from "../models/models.ts";
import { frameCount } from "../models/outputs.ts";
import type { Experiment } from "../models/simulator.ts";
import { transportValues } from "../models/solute/cost.ts";
import type { Scenario } from "../scenario/schema.ts";

/** Rough nanoseconds for one realization on one WASM thread. They size batches and warn of huge runs; no result uses them. */
const nanoseconds = {
  realization: 10_000,
  field: 20,
  product: 0.1,
  frame: 3,
  material: 4,
  pixel: 2500,
};

function modesOf({ covariance, generator }: Field): number {
  return covariance && generator.method === "kl" ? generator.modes : 0;
}

function sumOverParts(field: Field, measure: (part: Field) => number): number {
  return partsOf(field).reduce((sum, part) => sum + measure(part), 0);
}

function pixelsOf({ grid, field: { facies } }: Experiment): number {
  if (facies?.geometry !== "snesim") return 0;
  const [width, height] = latticeOf(facies.resolution, grid);
  return width * height * facies.beds;
}

export function secondsPerRealization(experiment: Experiment): number {
  const { grid, field, model, outputs, precision } = experiment;
  const all = Object.values(outputs);
  const perCell = [
    sumOverParts(field, (part) => nanoseconds.product * modesOf(part) || (part.covariance ? nanoseconds.field : 0)),
    nanoseconds.material * materialsOf(field.facies).length,
    nanoseconds.product * field.data.length * (1 + (3 * field.data.length) / cellCount(grid)),
    ...all.map((output) => nanoseconds.frame * frameCount(output)),
  ].reduce((sum, part) => sum + part);
  const ofModel = model ? definitionOf(model).nanoseconds(model, experiment) : 0;
  const total =
    nanoseconds.realization + perCell * cellCount(grid) + nanoseconds.pixel * pixelsOf(experiment) + ofModel;
  return 1e-9 * total * (precision === "double" ? 3 : 1);
}

function mapsOfModel(model: Experiment["model"]): number {
  if (!model) return 0;
  if (model.type === "groundwater") return isLinear(model) ? 14 : 24;
  return model.type === "twoPhase" ? 32 : 1;
}

/** About how many numbers a device holds for each realization of its batch. */
export function valuesPerLane({ grid, field, model, outputs }: Experiment): number {
  const frames = Object.values(outputs).reduce((sum, output) => sum + frameCount(output), 0);
  const solute = groundwaterOf({ model })?.solute;
  const ofField = 4 * partsOf(field).length + materialsOf(field.facies).length;
  return cellCount(grid) * (ofField + frames + mapsOfModel(model)) + (solute ? transportValues(grid, solute) : 0);
}

export function bytesPerThread(experiment: Experiment): number {
  const { grid, field, outputs } = experiment;
  const columns = field.data.length + 2 * sumOverParts(field, modesOf);
  const sums = Object.values(outputs).map(
    (output) => frameCount(output) * 8 * (4 + (output.thresholds?.length ?? 0) + (output.quantiles ? 32 : 0)),
  );
  return 16 * valuesPerLane(experiment) + cellCount(grid) * sums.reduce((sum, part) => sum + part, 80 + 10 * columns);
}

export function effortOf(scenario: Scenario): number {
  return methodOf(scenario.estimator).effort(scenario.estimator, scenario);
}

/** Collocation keeps every output at every point, as much again for the surrogate, and up to that for its samples. */
function keptBytes(scenario: Scenario): number {
  const bytesPerValue = 3 * (scenario.precision === "double" ? 8 : 4);
  return isCollocation(scenario.estimator) ? effortOf(scenario) * valuesPerPoint(scenario) * bytesPerValue : 0;
}

/** A rough figure for the whole run on one WASM thread, good to a factor of a few. */
export function estimateWork(scenario: Scenario): { seconds: number; bytes: number } {
  const { grid, field } = scenario;
  const modePairs = sumOverParts(field, (part) => modesOf(part) ** 2);
  const boreholes = field.data.length;
  const setUp = 1e-9 * (cellCount(grid) * (4 * modePairs + 200 * boreholes) + 2 * boreholes ** 3);
  const seconds = setUp + effortOf(scenario) * secondsPerRealization(scenario);
  return { seconds, bytes: bytesPerThread(scenario) + keptBytes(scenario) };
}
