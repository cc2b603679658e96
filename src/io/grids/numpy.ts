import { count } from "../../definition/wording.ts";
import { refuseFile } from "../site/rules.ts";
import type { Raster } from "./types.ts";
import { refuseManyValues } from "./values.ts";

/** Real numbers in one or two dimensions, not counting those of length 1. */
export async function readNumpy(bytes: Uint8Array): Promise<Raster> {
  const { parse } = await import("npyjs");
  let array: ReturnType<typeof parse>;
  try {
    array = parse(new Uint8Array(bytes).buffer);
  } catch {
    refuseFile("the array is damaged, or is not of little-endian numbers; save it with astype(float)");
  }
  if (!/^[fiu]\d$/.test(array.dtype)) refuseFile("the array is not of real numbers; save it with astype(float)");
  if (!array.shape.every(Number.isSafeInteger)) refuseFile("the array's shape is damaged; save it again");
  const data = array.data as unknown as ArrayLike<number | bigint>;
  const axes = array.shape.filter((length) => length !== 1);
  if (axes.length > 2) refuseFile(`the array has the shape ${array.shape.join(" × ")}; save one layer of it`);
  const [rows = 1, columns = 1] = axes;
  refuseManyValues(data.length);
  if (!axes.every((length) => length > 0) || data.length !== rows * columns) {
    refuseFile(`its header promises ${array.shape.join(" × ")} values, but ${count(data.length)} follow`);
  }
  const values = Float64Array.from({ length: data.length }, (_, index) =>
    Number(data[array.fortranOrder ? Math.floor(index / columns) + rows * (index % columns) : index]),
  );
  return {
    arrays: [{ name: "values", values }],
    shape: axes.length === 2 ? [rows, columns] : undefined,
    stated: {},
    notes: [],
  };
}
