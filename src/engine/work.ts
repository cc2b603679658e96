import { valuesPerPoint } from "../estimators/collocation/sizes.ts";
import { isCollocation, isPosterior, methodOf } from "../estimators/estimators.ts";
import { latentOf } from "../estimators/posterior/latent.ts";
import { isStationary } from "../fields/covariance/covariance.ts";
import { materialsOf } from "../fields/facies/facies.ts";
import { latticeOf } from "../fields/facies/geometries/multiPoint.ts";
import { partsOf } from "../fields/facies/parts.ts";
import type { Field } from "../fields/field.ts";
import type { Cost } from "../fields/generators/generator.ts";
import { cellNanoseconds, setUpSeconds } from "../fields/generators/rejection/cost.ts";
import { generatorOf } from "../fields/plans.ts";
import { cellCount, type Grid } from "../math/grid.ts";
import { sumOf } from "../math/numbers.ts";
import { isLinear } from "../models/groundwater/schema.ts";
import { definitionOf, groundwaterOf } from "../models/models.ts";
import { withObserved } from "../models/observations.ts";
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
  wavelets: { plane: 80, block: 500 },
};

function modesOf({ covariance, generator }: Field): number {
  return covariance && generator.method === "kl" ? generator.modes : 0;
}

/** The entries of the matrix that is stored while modes are found. Galerkin's is at most 4,096 square. */
function storedEntries({ covariance, generator }: Field, grid: Grid): number {
  if (!covariance || generator.method !== "kl") return 0;
  if (generator.eigenpairs !== "galerkin") return isStationary(covariance) ? 0 : cellCount(grid) ** 2;
  return Math.min(4096, (generator.terms ?? 0) ** grid.cells.length || 4 * generator.modes) ** 2;
}

function boundedCost(field: Field, grid: Grid): { perCell: number; setUp: number } {
  const { covariance, generator } = field;
  if (!covariance || generator.method !== "rejection") return { perCell: 0, setUp: 0 };
  return { perCell: cellNanoseconds(generator, grid), setUp: setUpSeconds(generator, field, grid) };
}

function waveletCost({ covariance, generator }: Field, { cells }: Grid): number {
  return covariance && generator.method === "wavelet" ? nanoseconds.wavelets[cells[2] > 1 ? "block" : "plane"] : 0;
}

function costOf(grid: Grid, part: Field): Cost | undefined {
  return part.covariance && generatorOf(part).cost?.(grid, part.covariance, part.generator);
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
  const perCell = sumOf([
    sumOverParts(field, (part) => nanoseconds.product * modesOf(part) || (part.covariance ? nanoseconds.field : 0)),
    sumOverParts(field, (part) => boundedCost(part, grid).perCell),
    sumOverParts(field, (part) => waveletCost(part, grid)),
    nanoseconds.material * materialsOf(field.facies).length,
    groundwaterOf(experiment)?.randomRecharge ? nanoseconds.field : 0,
    nanoseconds.product * field.data.length * (1 + (3 * field.data.length) / cellCount(grid)),
    ...all.map((output) => nanoseconds.frame * frameCount(output)),
  ]);
  const ofModel = model ? definitionOf(model).nanoseconds(model, experiment) : 0;
  const ofGenerator = sumOverParts(field, (part) => costOf(grid, part)?.nanoseconds ?? 0);
  const total =
    nanoseconds.realization +
    ofGenerator +
    perCell * cellCount(grid) +
    nanoseconds.pixel * pixelsOf(experiment) +
    ofModel;
  return 1e-9 * total * (precision === "double" ? 3 : 1);
}

function mapsOfModel(model: Experiment["model"]): number {
  if (!model) return 0;
  if (model.type === "groundwater") return isLinear(model) ? 14 : model.randomRecharge ? 29 : 25;
  return model.type === "twoPhase" ? 32 : 1;
}

/** About how many numbers a device holds for each realization of its batch. */
export function valuesPerLane({ grid, field, model, outputs }: Experiment): number {
  const frames = Object.values(outputs).reduce((sum, output) => sum + frameCount(output), 0);
  const solute = groundwaterOf({ model })?.solute;
  const ofField = 4 * partsOf(field).length + materialsOf(field.facies).length;
  const ofGenerator = sumOverParts(field, (part) => costOf(grid, part)?.values ?? 0);
  return (
    ofGenerator +
    cellCount(grid) * (ofField + frames + mapsOfModel(model)) +
    (solute ? transportValues(grid, solute) : 0)
  );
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
  if (scenario.estimator.method === "esmda") return 8 * scenario.estimator.samples * latentOf(scenario).size;
  const bytesPerValue = 3 * (scenario.precision === "double" ? 8 : 4);
  return isCollocation(scenario.estimator) ? effortOf(scenario) * valuesPerPoint(scenario) * bytesPerValue : 0;
}

/** A rough figure for the whole run on one WASM thread, good to a factor of a few. */
export function estimateWork(scenario: Scenario): { seconds: number; bytes: number } {
  const { grid, field } = scenario;
  const modePairs = sumOverParts(field, (part) => modesOf(part) ** 2);
  const boreholes = field.data.length;
  const onMatrices = sumOverParts(field, (part) => storedEntries(part, grid) * (100 + 2 * modesOf(part)));
  const setUp = 1e-9 * (onMatrices + cellCount(grid) * (4 * modePairs + 200 * boreholes) + 2 * boreholes ** 3);
  const onWindows = sumOverParts(field, (part) => boundedCost(part, grid).setUp);
  const simulated = isPosterior(scenario.estimator) ? withObserved(scenario) : scenario;
  const seconds = setUp + onWindows + effortOf(scenario) * secondsPerRealization(simulated);
  return { seconds, bytes: bytesPerThread(scenario) + keptBytes(scenario) };
}
