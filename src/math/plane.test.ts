import { expect, test } from "vitest";
import { allCells, cellAt, cellCentre, cellIndex, forEachCell, type Grid } from "./grid.ts";
import { cut, exaggerationOf, holds, lift, meetsBox, planeOf, project } from "./plane.ts";

const block: Grid = { cells: [4, 3, 2], size: [400, 30, 4], origin: [100, -30, 10] };
const numbers = Array.from({ length: 24 }, (_, cell) => cell);

test.each([
  ["z", 13, [12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]],
  ["y", -25, [0, 1, 2, 3, 12, 13, 14, 15]],
  ["x", 1e9, [3, 7, 11, 15, 19, 23]],
] as const)("a slice across %s holds the cells that lie under its points", (axis, at, expected) => {
  const plane = planeOf(block, { axis, at });
  const values = cut(plane, numbers);
  expect([...values]).toEqual(expected);
  forEachCell(allCells(plane.grid.cells), (cell) => {
    const seen = cellCentre(plane.grid, cell);
    const point = lift(plane, seen);
    expect(cellIndex(block, cellAt(block, point))).toBe(values[cellIndex(plane.grid, cell)]);
    expect([project(plane, point), holds(plane, point)]).toEqual([seen, true]);
  });
});

test("tells what lies off a slice", () => {
  const plane = planeOf(block, { axis: "z", at: 10 });
  expect(holds(plane, [200, -10, 12])).toBe(false);
  const upFrom = (z: number) =>
    meetsBox(plane, [
      [100, -30, z],
      [500, 0, 14],
    ]);
  expect([upFrom(10.9), upFrom(11.1)]).toEqual([true, false]);
});

test("a planar grid is its own slice, whatever is asked", () => {
  const flat: Grid = { cells: [6, 4], size: [600, 4], origin: [0, 0] };
  const plane = planeOf(flat, { axis: "x", at: 300 });
  expect([plane.grid, [...cut(plane, numbers)], lift(plane, [1, 2])]).toEqual([flat, numbers, [1, 2]]);
  expect(exaggerationOf(plane)).toBe(1);
});

test("only sections are exaggerated, by a round number", () => {
  expect((["x", "y", "z"] as const).map((axis) => exaggerationOf(planeOf(block, { axis })))).toEqual([2, 50, 1]);
});
