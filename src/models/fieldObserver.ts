import type { Device } from "../backend/device.ts";
import type { RandomField } from "../fields/randomField.ts";
import type { Grid } from "../math/grid.ts";
import { type Moment, type Observer, observeMap } from "./observer.ts";
import type { OutputOf } from "./outputs.ts";

/** The moment is any one after the field is drawn. */
export function observeField(
  device: Device,
  grid: Grid,
  field: RandomField,
  output: OutputOf<"logK" | "facies">,
  moment: Moment,
): Observer {
  if (output.quantity === "logK") return observeMap(device, grid, { ...field.map, moments: [moment] }, output);
  const buffer = field.shares?.[output.material];
  if (!buffer) throw new Error(`The field has no material ${output.material}`);
  return observeMap(device, grid, { buffer, offset: 0, scale: 1, moments: [moment] }, output);
}
