import type { Cells } from "../../math/grid.ts";

/** What sets a level apart from the others. */
export interface Resolution {
  cells: Cells;
  /** Where the levels are GMsFEM's basis sizes, all on one grid. */
  basis?: number;
}

export function sizeOf({ cells, basis }: Resolution): string {
  return basis ? `${basis}` : cells.join(" × ");
}

export function sizeInWords(level: Resolution): string {
  return `${sizeOf(level)} ${level.basis === 1 ? "basis function" : termsOf(level).parts}`;
}

export function termsOf({ basis }: Resolution): Record<"whole" | "parts" | "finest" | "finer", string> {
  return basis
    ? { whole: "basis", parts: "basis functions", finest: "largest", finer: "larger" }
    : { whole: "grid", parts: "cells", finest: "finest", finer: "finer" };
}
