import { accessSync, constants, mkdirSync, readdirSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { count } from "../definition/wording.ts";
import type { Estimate } from "../estimators/estimate.ts";
import { isEquationBased } from "../estimators/estimators.ts";
import {
  type ExportableResult,
  type ExportedFile,
  exportFiles,
  exportFormats,
  realizationFiles,
} from "../io/export.ts";
import { figuresOf } from "../io/figures/figures.ts";
import { textFile } from "../io/files.ts";
import { axisNames, type Grid, isSolid } from "../math/grid.ts";
import type { Slice } from "../math/plane.ts";
import { blame, UsageError } from "./failure.ts";
import { rasterize } from "./rasterize.ts";
import { tell, warn } from "./streams.ts";

export const formats = [...exportFormats.map(({ name }) => name), "svg", "png", "modflow"] as const;
export type Format = (typeof formats)[number];
export const defaultFormats: Format[] = ["csv", "npy", "png"];

export interface FolderFlags {
  out?: string;
  format?: Format[];
  realizations?: number;
  slice?: Slice[];
  force?: boolean;
}

interface FinishedRun {
  result: ExportableResult;
  estimates: Record<string, Estimate>;
  logK(index: number): Promise<Float64Array>;
}

export function checkSlices({ out, format = defaultFormats, slice = [] }: FolderFlags, grid: Grid): void {
  if (slice.length === 0) return;
  if (!isSolid(grid)) throw new UsageError("--slice is for a 3-D grid, and this one is planar.");
  if (out === undefined || !(format.includes("png") || format.includes("svg")))
    throw new UsageError("--slice chooses what figures show, so it needs --out, with the format png or svg.");
  for (const { axis, at } of slice) {
    const [low, size] = [grid.origin, grid.size].map((entries) => entries[axisNames.indexOf(axis)]);
    if (at !== undefined && (at < low || at > low + size))
      throw new UsageError(`--slice ${axis}=${at} is outside the grid, where ${axis} is ${low} to ${low + size}.`);
  }
}

/** Before the run, so that no hour of computing ends at a folder that cannot be written. */
export function prepareFolder({ out, format, realizations, force }: FolderFlags): void {
  if (realizations && !format?.includes("modflow")) throw new UsageError("--realizations needs --format modflow.");
  if (out === undefined) {
    if (format || force) throw new UsageError(`--${format ? "format" : "force"} needs --out, the folder to write to.`);
    return;
  }
  try {
    mkdirSync(out, { recursive: true });
    accessSync(out, constants.W_OK);
    if (force || readdirSync(out).length === 0) return;
  } catch (error) {
    blame(`write to the folder ${out}`, error);
  }
  throw new UsageError(`The folder ${out} is not empty. Choose another, or add --force to replace files in it.`);
}

async function* filesOf(flags: FolderFlags, { result, estimates, logK }: FinishedRun): AsyncGenerator<ExportedFile> {
  const chosen = new Set(flags.format ?? defaultFormats);
  const always = exportFiles(result, []);
  yield* always;
  for (const { name } of exportFormats.filter((format) => chosen.has(format.name))) {
    const files = exportFiles(result, [name]);
    if (flags.format && files.length === always.length) warn(`The ${name} format is for maps, and no output is a map.`);
    yield* files;
  }
  for (const { stem, svg } of chosen.has("svg") || chosen.has("png") ? figuresOf(result, estimates, flags.slice) : []) {
    if (chosen.has("svg")) yield textFile(`${stem}.svg`, [svg]);
    if (chosen.has("png")) yield { name: `${stem}.png`, bytes: await rasterize(svg) };
  }
  const usual = isEquationBased(result.scenario.estimator) ? 10 : Math.min(10, result.solves);
  const realizations = chosen.has("modflow") ? (flags.realizations ?? usual) : 0;
  for (let index = 0; index < realizations; index++) yield* realizationFiles(result.scenario, index, await logK(index));
}

export async function writeFolder(flags: FolderFlags, run: FinishedRun): Promise<void> {
  if (flags.out === undefined) return;
  const written = new Set<string>();
  for await (const { name, bytes } of filesOf(flags, run)) {
    // Every format comes with the scenario.
    if (written.has(name)) continue;
    const path = join(flags.out, name);
    await writeFile(path, bytes, { flag: flags.force ? "w" : "wx" }).catch((error) => blame(`write ${path}`, error));
    written.add(name);
  }
  tell(`Wrote ${count(written.size)} files to ${flags.out}`);
}
