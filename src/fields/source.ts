import type { Device } from "../backend/device.ts";
import { shapeOf, unframed } from "../backend/frame.ts";
import type { Grid } from "../math/grid.ts";
import type { Field } from "./field.ts";
import type { FieldPlan } from "./generators/generator.ts";
import { conditionPlan, planField, planRequestOf, surveyOf } from "./plans.ts";
import { bindField, type Randomness } from "./randomField.ts";

/** A field's whole set-up, on this thread. Undefined for a field that is only its mean. */
export async function planOf(grid: Grid, field: Field): Promise<FieldPlan | undefined> {
  const [request, survey] = [planRequestOf(grid, field), surveyOf(grid, field)];
  const prior = request && (await planField(request));
  return prior && survey ? conditionPlan(prior, survey, field.generator) : prior;
}

/** The maps of ln K of one batch, from realization `first` on. */
type FieldSource = (first: number) => Promise<Float64Array[]>;

/** For the host's own use of the fields, without a model. */
export async function openFieldSource(
  device: Device,
  grid: Grid,
  field: Field,
  randomness: Randomness,
): Promise<FieldSource> {
  const { map, draw } = await bindField(device, grid, field, randomness);
  return async (first) => {
    draw(first);
    const contents = await device.read(map.buffer);
    return Array.from({ length: device.lanes }, (_, lane) =>
      unframed(shapeOf(grid), contents, lane).map((stored) => map.offset + map.scale * stored),
    );
  };
}
