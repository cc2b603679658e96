// Random domain decomposition: once the facies' shapes are given, ln K is Gaussian and the equations apply.
import type { Device } from "../../../../backend/device.ts";
import { shapeOf, unframed } from "../../../../backend/frame.ts";
import { blendPowerOf } from "../../../../fields/facies/bindFacies.ts";
import { materialsOf } from "../../../../fields/facies/facies.ts";
import { partsOf } from "../../../../fields/facies/parts.ts";
import type { FaciesData } from "../../../../fields/facies/plan.ts";
import { fieldInputsOf } from "../../../../fields/plans.ts";
import { bindField } from "../../../../fields/randomField.ts";
import { type Design, mostSobolDimensions } from "../../../../math/sampling/inputs.ts";
import type { Recipe } from "../../../../models/simulator.ts";
import { type LogKMoments, logKMomentsOf, variancesOf } from "./logK.ts";

export interface Aquifer {
  chance: number;
  logK: LogKMoments;
}

/** For each of so many maps, each material's share of each cell. Sobol points spread them evenly. */
async function drawShares(device: Device, recipe: Recipe, maps: number): Promise<Float64Array[][]> {
  const { grid, field } = recipe.experiment;
  const dimensions = Math.min(mostSobolDimensions, fieldInputsOf(grid, field).count);
  const design: Design | undefined = dimensions ? { type: "sobol", replicates: 1, dimensions } : undefined;
  const { draw, shares = [] } = await bindField(device, grid, field, { ...recipe, design });
  const drawn: Float64Array[][] = [];
  while (drawn.length < maps) {
    draw(drawn.length);
    const contents = await Promise.all(shares.map((buffer) => device.read(buffer)));
    for (let lane = 0; lane < device.lanes; lane++)
      drawn.push(contents.map((values) => unframed(shapeOf(grid), values, lane)));
  }
  return drawn.slice(0, maps);
}

/**
 * Independent materials that fill these shares of the cells. A cut cell has the mean of their K to a power, which is
 * expanded about their means.
 */
function composite(materials: LogKMoments[], shares: Float64Array[], power: number): LogKMoments {
  const [variances, weights] = [materials.map(variancesOf), shares.map((share) => share.slice())];
  const sumOf = (term: (material: number) => number): number => materials.reduce((sum, _, m) => sum + term(m), 0);
  const mean = shares[0].map((_, cell) => {
    const level = sumOf((m) => shares[m][cell] * materials[m].mean[cell]);
    if (!power) return level;
    for (const [m, weight] of weights.entries()) weight[cell] *= Math.exp(power * (materials[m].mean[cell] - level));
    const total = sumOf((m) => weights[m][cell]);
    for (const weight of weights) weight[cell] /= total;
    const curvature = sumOf((m) => weights[m][cell] * (1 - weights[m][cell]) * variances[m][cell]);
    return level + Math.log(total) / power + (power * curvature) / 2;
  });
  return {
    mean,
    between: (first, second) =>
      sumOf((m) => weights[m][first] * weights[m][second] * materials[m].between(first, second)),
    multiply(given): Float64Array {
      const [product, part] = [new Float64Array(given.length), new Float64Array(given.length)];
      weights.forEach((weight, m) => {
        for (let cell = 0; cell < part.length; cell++) part[cell] = weight[cell] * given[cell];
        const own = materials[m].multiply(part);
        for (let cell = 0; cell < part.length; cell++) product[cell] += weight[cell] * own[cell];
      });
      return product;
    },
  };
}

/** The field itself or, with facies, one aquifer for each different map among so many. */
export async function aquifersOf(device: Device, recipe: Recipe, maps: number): Promise<Aquifer[]> {
  const { experiment, plan } = recipe;
  const { facies } = experiment.field;
  if (!facies) return [{ chance: 1, logK: logKMomentsOf(recipe) }];
  const [fields, { parts }] = [partsOf(experiment.field), plan?.data as FaciesData];
  const materials = materialsOf(facies).map(({ mean: shift }, m) => {
    const own = logKMomentsOf({ ...recipe, experiment: { ...experiment, field: fields[m] }, plan: parts[m]?.plan });
    return { ...own, mean: own.mean.map((mean) => mean + shift) };
  });
  const aquifers = new Map<string, Aquifer>();
  for (const shares of await drawShares(device, recipe, maps)) {
    const key = shares.join();
    const aquifer = aquifers.get(key) ?? { chance: 0, logK: composite(materials, shares, blendPowerOf(facies)) };
    aquifer.chance += 1 / maps;
    aquifers.set(key, aquifer);
  }
  return [...aquifers.values()];
}
