import type { Device } from "../backend/device.ts";
import { allocateMap, shapeOf } from "../backend/frame.ts";
import type { Grid } from "../math/grid.ts";
import type { Field } from "./field.ts";
import { loadGaussian, type RandomField, type Randomness, uploadMean } from "./gaussianField.ts";
import { meanMap } from "./mean.ts";
import { deviationOf, fieldInputsOf, partInputsOf } from "./plans.ts";

export type { RandomField, Randomness };

export async function bindField(
  device: Device,
  grid: Grid,
  field: Field,
  randomness: Randomness,
): Promise<RandomField> {
  if (field.facies)
    return (await import("./facies/bindFacies.ts")).bindFacies(device, grid, field, field.facies, randomness);
  const [shape, deviation, means] = [shapeOf(grid), deviationOf(field), meanMap(grid, field)];
  for (const [cell, shift] of randomness.plan?.kriged?.entries() ?? []) means[cell] += deviation * shift;
  const [{ mean, average }, logK] = [uploadMean(device, shape, means), allocateMap(device, shape)];
  const [inputs] = partInputsOf(grid, field);
  const [{ design, seed }, { law }] = [randomness, fieldInputsOf(grid, field)];
  const inputOf =
    design || law !== "gaussian"
      ? (await import("../math/sampling/designs.ts")).inputValues(design, law, seed)
      : undefined;
  const drawing = { ...randomness, mean, deviation, logK, noiseSeed: seed, inputs, inputOf };
  const bindGaussian = await loadGaussian(field);
  return { map: { buffer: logK, offset: average, scale: 1 }, mean, draw: bindGaussian(device, grid, field, drawing) };
}
