import { openWasmDevice } from "../../backend/wasm/device.ts";
import { limits } from "../../definition/limits.ts";
import { count } from "../../definition/wording.ts";
import type { FieldDiagnostics } from "../../fields/generators/generator.ts";
import { cellCount, type Grid } from "../../math/grid.ts";
import { type FieldScenario, parseFieldScenario } from "../../scenario/fieldScenario.ts";
import { prepareMember } from "../member.ts";

export interface DrawnField {
  grid: Grid;
  /** ln K in each cell. */
  values: Float64Array;
  diagnostics: FieldDiagnostics;
  warnings: string[];
}

/** The ln K of one member of a scenario's ensemble. The scenario needs no outputs. */
export async function drawField(input: FieldScenario, realization = 0): Promise<DrawnField> {
  if (!(Number.isInteger(realization) && realization >= 0 && realization <= 1e9))
    throw new RangeError(`realization must be a whole number from 0 to 10⁹, not ${JSON.stringify(realization)}`);
  const scenario = parseFieldScenario(input);
  const cells = cellCount(scenario.grid);
  if (cells > limits.cells)
    throw new RangeError(`${count(cells)} cells are more than ${count(limits.cells)}; darcyscope field streams them`);
  const device = await openWasmDevice(scenario.precision);
  const { diagnostics, warnings, fill } = await prepareMember(device, scenario, realization);
  const values = new Float64Array(cells);
  for await (const _ of fill({
    read: (first, into) => into.set(values.subarray(first, first + into.length)),
    write: (first, run) => values.set(run, first),
  }));
  return { grid: scenario.grid, values, diagnostics, warnings };
}
