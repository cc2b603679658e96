import { axisNames, cellCount, type Grid } from "../../math/grid.ts";
import type { Field } from "../field.ts";
import type { FieldPlan } from "../generators/generator.ts";
import type { Modes } from "../generators/modes.ts";
import { deviationOf, fieldInputsOf, partInputsOf } from "../plans.ts";
import { type Facies, geometryInputCount, materialsOf } from "./facies.ts";
import { partsOf } from "./parts.ts";
import type { FaciesData } from "./plan.ts";

/** About the share of the grid whose material is in doubt: a strip of one deviation along each interface. */
function doubtfulShare(facies: Facies, { size }: Grid): number {
  if (facies.geometry === "channels") return (2 * facies.courses.length * facies.deviation) / size[1];
  if (facies.geometry !== "contact" && facies.geometry !== "inclusion") return 0;
  return ((facies.geometry === "inclusion" ? 2 : 1) * facies.deviation) / size[axisNames.indexOf(facies.axis)];
}

/** Roughly, the variance of ln K that each input causes, summed over the cells, as a mode's eigenvalue is. */
export function faciesSpectrum(grid: Grid, field: Field, facies: Facies, plan: FieldPlan): Omit<Modes, "vectors"> {
  const [{ parts }, fields, own] = [plan.data as FaciesData, partsOf(field), geometryInputCount(facies)];
  const means = materialsOf(facies).map(({ mean }) => mean);
  const contrast = means.length ? (Math.max(...means) - Math.min(...means)) ** 2 : 0;
  const eigenvalues = new Float64Array(fieldInputsOf(grid, field).count);
  // Across a Gaussian interface p(1 − p) adds up to 0.56 deviations, and across a uniform one to 0.58.
  eigenvalues.fill(0.57 * contrast * doubtfulShare(facies, grid) * (cellCount(grid) / own), 0, own);
  partInputsOf(grid, field).forEach((inputs, part) => {
    const modes = parts[part]?.plan.data as Modes;
    const variance = means.length && part === means.length ? contrast / 4 : deviationOf(fields[part]) ** 2;
    for (const [mode, input] of inputs.entries()) eigenvalues[input] = variance * modes.eigenvalues[mode];
  });
  return { eigenvalues, keptVariance: plan.diagnostics.keptVariance ?? 1 };
}
