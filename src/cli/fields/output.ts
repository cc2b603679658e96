import { accessSync, constants, rmSync, statSync } from "node:fs";
import { type FileHandle, open, rename } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { Command } from "commander";
import { either } from "../../definition/wording.ts";
import { doubles, textFile } from "../../io/files.ts";
import { numpyFile } from "../../io/formats/numpy.ts";
import type { Cells } from "../../math/grid.ts";
import { blame, UsageError } from "../failure.ts";
import { tell } from "../streams.ts";

export interface OutputFlags {
  out?: string;
  force?: boolean;
}

export function addOutputFlags(command: Command, description: string): Command {
  return command.option("--out <file>", description).option("--force", "replace that file if it exists");
}

function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

function checkPlace(out: string, force = false): void {
  try {
    accessSync(dirname(out), constants.W_OK);
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new UsageError(`Cannot write ${out}: it is not a file.`);
    if (existing && !force) throw new UsageError(`${out} exists. Choose another name, or add --force to replace it.`);
  } catch (error) {
    blame(`write ${out}`, error);
  }
}

/** Before the work, so that it does not end at a file that cannot be written. */
export function checkOutput({ out, force }: OutputFlags, extensions = [".npy", ".csv"], flag = "--out"): void {
  if (out === undefined) {
    if (force) throw new UsageError("--force needs --out, the file to write.");
    return;
  }
  if (!extensions.includes(extensionOf(out))) throw new UsageError(`${flag} must end in ${either(extensions)}.`);
  checkPlace(out, force);
}

const interruptions = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The file gets its name only once `fill` has finished. A failure or an interruption leaves nothing behind. */
export async function writeWhole(
  { out, force }: OutputFlags,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  if (out === undefined) return;
  const draft = join(dirname(out), `darcyscope-${crypto.randomUUID()}.part`);
  function discard(): void {
    rmSync(draft, { force: true });
    for (const signal of interruptions) process.off(signal, interrupt);
    process.off("exit", discard);
  }
  function interrupt(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }
  for (const signal of interruptions) process.prependListener(signal, interrupt);
  process.on("exit", discard);
  try {
    const file = await open(draft, "wx");
    await fill(file).finally(() => file.close());
    checkPlace(out, force);
    await rename(draft, out);
  } catch (error) {
    blame(`write ${out}`, error);
  } finally {
    discard();
  }
  tell(`Wrote ${out}`);
}

/** The same numbers in both formats. Only the one that is asked for is read. */
export interface Output {
  /** For .npy: at least two axes, of which the last runs fastest in `values`. */
  shape: number[];
  values: ArrayLike<number>;
  /** For .csv. The names are ours, and are not quoted. */
  columns: string[];
  rows: () => Iterable<ArrayLike<number>>;
}

/** What stands before the doubles of an .npy file. */
export function numpyHeader(shape: number[]): Uint8Array {
  const cells = shape.toReversed() as Cells;
  return numpyFile("", { cells, size: cells, origin: cells }, []).bytes;
}

function* csvLines({ columns, rows }: Output): Generator<string> {
  yield columns.join();
  for (const row of rows()) yield Array.from(row).join();
}

/** As .npy or .csv, by the name's extension. Without --out, nothing is written. */
export function writeOutput(flags: OutputFlags, output: Output): Promise<void> {
  return writeWhole(flags, async (file) => {
    const isTable = extensionOf(flags.out ?? "") === ".csv";
    const parts = isTable
      ? [textFile("", csvLines(output)).bytes]
      : [numpyHeader(output.shape), doubles(output.values)];
    for (const part of parts) await file.writeFile(part);
  });
}
