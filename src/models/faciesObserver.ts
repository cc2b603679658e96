import type { Device } from "../backend/device.ts";
import type { OptionsOf } from "../definition/method.ts";
import type { RandomField } from "../fields/randomField.ts";
import type { Grid } from "../math/grid.ts";
import type { faciesQuantities } from "./faciesQuantities.ts";
import { type Moment, type Observer, observeMap } from "./observer.ts";

/** For any model with a field. The moment is any one after the field is drawn. */
export function observeFacies(
  device: Device,
  grid: Grid,
  { shares }: RandomField,
  output: OptionsOf<(typeof faciesQuantities)[0]>,
  moment: Moment,
): Observer {
  const buffer = shares?.[output.material];
  if (!buffer) throw new Error(`The field has no material ${output.material}`);
  return observeMap(device, grid, { buffer, offset: 0, scale: 1, moments: [moment] }, output);
}
