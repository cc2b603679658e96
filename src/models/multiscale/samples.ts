import type { Device } from "../../backend/device.ts";
import { bindField } from "../../fields/randomField.ts";
import type { Site } from "../groundwater/site.ts";
import { allocateFaces } from "../groundwater/solvers/operator.ts";
import type { Recipe } from "../simulator.ts";
import type { Lanes } from "./lanes.ts";

/** Not the run's, so that the offline space is one for all seeds, and the checked realizations are new to it. */
const sampleSeed = 0x6d5f_3a17;

/** The conductances of fields that are drawn like the realizations. */
export async function sampleConductances(
  device: Device,
  { experiment, plan }: Recipe,
  { shape, aspect, vertical, resistances }: Site,
  lanes: Lanes,
  count: number,
): Promise<Float64Array[]> {
  const field = await bindField(device, experiment.grid, experiment.field, { plan, seed: sampleSeed });
  const [tx, ty, tz] = allocateFaces(device, shape);
  const faces = { ...shape, tx, ty, tz, aspect, vertical, ...resistances };
  const conduct = device.bind("conductances", { ...faces, logK: field.map.buffer });
  const samples: Float64Array[] = [];
  while (samples.length < count) {
    field.draw(samples.length);
    conduct();
    const [acrossX, acrossY] = await lanes.read(tx, ty);
    for (let lane = 0; lane < device.lanes && samples.length < count; lane++)
      samples.push(lanes.faces(acrossX, acrossY, lane));
  }
  return samples;
}
