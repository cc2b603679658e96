import type { Grid } from "../../math/grid.ts";
import type { Field } from "../field.ts";
import type { FieldDiagnostics, FieldPlan, Truncation } from "../generators/generator.ts";
import { deviationOf } from "../plans.ts";
import { materialsOf } from "./facies.ts";
import { partsOf } from "./parts.ts";
import type { FaciesData } from "./plan.ts";

function truncationOf(keptVariance: number, deviation: number, measure: number): Truncation {
  return { keptVariance, tail: deviation * Math.sqrt(measure * (1 - keptVariance)) };
}

/** A column's is its length. */
function measureOf({ cells, size }: Grid): number {
  return size.reduce((product, along, axis) => (cells[axis] > 1 ? product * along : product), 1);
}

export function fieldDiagnosticsOf(grid: Grid, field: Field, { data, diagnostics }: FieldPlan): FieldDiagnostics {
  const { facies } = field;
  if (!facies) return diagnostics;
  const [{ parts, banks }, fields] = [data as FaciesData, partsOf(field)];
  const materials = materialsOf(facies).map((_, index) => {
    const part = parts[index];
    const kept = part?.plan.diagnostics.keptVariance;
    return part && kept ? truncationOf(kept, deviationOf(fields[index]), measureOf(part.request.grid)) : null;
  });
  return {
    ...diagnostics,
    ...(materials.some(Boolean) && { materials }),
    ...(facies.geometry === "channels" &&
      banks?.keptVariance && { banks: truncationOf(banks.keptVariance, facies.deviation, grid.size[0]) }),
  };
}
