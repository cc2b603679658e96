import * as z from "zod";
import type { Problem } from "../../../definition/errors.ts";
import { unless } from "../../../definition/rules.ts";
import { nonNegative, number, positive } from "../../../definition/values.ts";
import { rounded } from "../../../definition/wording.ts";
import { allCells, axisNames, type CellRange, type Grid, spacing } from "../../../math/grid.ts";
import type { InputLaw } from "../../../math/sampling/inputs.ts";
import { defineGeometry } from "../geometry.ts";
import { blendBy, materialsUpTo } from "../materials.ts";

const placing = {
  axis: z.enum(axisNames).default("x").meta({ title: "Axis", description: "The direction across the materials." }),
  position: number.meta({ title: "Position", symbol: "α", dimension: "length", description: "Its mean, on the axis." }),
  deviation: nonNegative.meta({
    title: "Uncertainty",
    symbol: "σ",
    dimension: "length",
    description: "The position's standard deviation, before any truncation.",
  }),
  law: z
    .enum(["uniform", "gaussian"])
    .default("uniform")
    .meta({ title: "Law", description: "Of the position. A Gaussian one is truncated to the grid." }),
  blend: blendBy("harmonic"),
};

/** A contact has no width. */
export type Placing = z.output<z.ZodObject<typeof placing>> & { width?: number };

/** In standard deviations. A Gaussian position is further out once in 500 million times. */
const farthest: Record<InputLaw, number> = { uniform: Math.sqrt(3), gaussian: 6 };

/** The positions that keep it inside the grid. */
export function roomFor({ axis, width = 0 }: Placing, { origin, size }: Grid): [low: number, high: number] {
  const along = axisNames.indexOf(axis);
  return [origin[along] + width / 2, origin[along] + size[along] - width / 2];
}

function problems(options: Placing, grid: Grid): Problem[] {
  const { axis, position, deviation, law } = options;
  if (!(grid.cells[axisNames.indexOf(axis)] > 1))
    return [{ path: ["axis"], message: `the grid has no row of cells along "${axis}"` }];
  const [low, high] = roomFor(options, grid);
  if (low >= high) return [{ path: ["width"], message: `must be less than the grid's size along "${axis}"` }];
  const margin = Math.min(position - low, high - position);
  if (margin < 0) {
    const message = `must be from ${rounded(low)} to ${rounded(high)} to lie inside the grid, not ${position}`;
    return [{ path: ["position"], message }];
  }
  if (law === "gaussian") {
    const message = `must be at most ${rounded(high - low)}, the room that it has; a vaguer position is "uniform"`;
    return unless(deviation <= high - low, ["deviation"], message);
  }
  return unless(
    farthest.uniform * deviation <= margin * (1 + 1e-12),
    ["deviation"],
    `a uniform position reaches √3 deviations each way, which leaves the grid; use less than ${rounded(margin / farthest.uniform, 4)}, or the law "gaussian", which is truncated`,
  );
}

/** The cells that lie, at some position, between two offsets from it. */
function swept(options: Placing, grid: Grid, from: number, to: number): CellRange {
  const { position, deviation, law } = options;
  const [axis, range] = [axisNames.indexOf(options.axis), allCells(grid.cells)];
  const inCells = (offset: number): number => (position + offset - grid.origin[axis]) / spacing(grid)[axis];
  range.low[axis] = Math.max(0, Math.floor(inCells(from - farthest[law] * deviation)));
  range.high[axis] = Math.min(grid.cells[axis], Math.ceil(inCells(to + farthest[law] * deviation)));
  return range;
}

const shared = {
  citation: "Lin, Tartakovsky and Tartakovsky 2010",
  response: "continuous" as const,
  inputCount: ({ deviation }: Placing): number => Number(deviation > 0),
  interfaceLaw: ({ law }: Placing): InputLaw => law,
  problems,
};

export const contact = defineGeometry({
  name: "contact",
  title: "Uncertain contact",
  description: "Two materials meet at a plane whose position is uncertain.",
  options: { ...placing, materials: materialsUpTo(2, "On the low side of the contact, and on the high side.") },
  ...shared,
  reach: (options, grid, material) =>
    material === 0 ? swept(options, grid, -Infinity, 0) : swept(options, grid, 0, Infinity),
});

export const inclusion = defineGeometry({
  name: "inclusion",
  title: "Uncertain inclusion",
  description: "A slab of one material crosses another, at an uncertain position.",
  options: {
    ...placing,
    width: positive.meta({ title: "Width", dimension: "length", description: "Of the slab, about its position." }),
    materials: materialsUpTo(2, "The host, and the slab."),
  },
  ...shared,
  narrowest: ({ width }) => width,
  reach: (options, grid, material) =>
    material === 0 ? allCells(grid.cells) : swept(options, grid, -options.width / 2, options.width / 2),
});
