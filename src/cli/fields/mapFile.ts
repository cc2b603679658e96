import { closeSync, fstatSync, lstatSync, openSync, readdirSync, readSync, statfsSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Reals } from "../../backend/device.ts";
import { rounded } from "../../definition/wording.ts";
import type { Store } from "../../fields/generators/tiles/stream.ts";
import { mapHeader } from "../../io/formats/numpy.ts";
import { type Cells, cellCount } from "../../math/grid.ts";
import { UsageError } from "../failure.ts";
import { writeWhole } from "./output.ts";

/** An .npy file of one map. */
interface MapFile {
  out: string;
  force?: boolean;
  cells: Cells;
  valueBytes: number;
}

export function bytesOf({ cells, valueBytes }: MapFile): number {
  return mapHeader(cells, valueBytes).length + valueBytes * cellCount({ cells });
}

export function sizeInWords(bytes: number): string {
  const step = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${rounded(bytes / 1000 ** step, 3)} ${["bytes", "kB", "MB", "GB", "TB"][step]}`;
}

/** A file that is replaced makes no room, since it stays until the new one is whole. */
export function checkRoom(file: MapFile): void {
  const { bavail, bsize } = statfsSync(dirname(file.out));
  if (bytesOf(file) <= bavail * bsize) return;
  const [needed, free] = [bytesOf(file), bavail * bsize].map(sizeInWords);
  throw new UsageError(`${file.out} needs ${needed}, but its disk has ${free} free. Use fewer cells, or another disk.`);
}

/** The draft is open for writing only. */
function openForReading(draft: number, folder: string): number {
  const { ino } = fstatSync(draft, { bigint: true });
  const paths = readdirSync(folder).flatMap((name) => (name.endsWith(".part") ? join(folder, name) : []));
  return openSync(
    paths.find((path) => lstatSync(path, { bigint: true, throwIfNoEntry: false })?.ino === ino) ?? "",
    "r",
  );
}

/** The system may move fewer bytes than it was asked to. */
function moveAll(
  transfer: typeof readSync | typeof writeSync,
  descriptor: number,
  values: Reals | Uint8Array,
  position: number,
): void {
  for (let done = 0; done < values.byteLength; ) {
    const moved = (transfer as typeof readSync)(descriptor, values, done, values.byteLength - done, position + done);
    if (moved === 0) throw new Error("the file was cut short while it was being written");
    done += moved;
  }
}

/** `fill` may write the cells in any order. A failure or an interruption leaves no file. */
export function writeMap(file: MapFile, fill: (store: Store) => Promise<void>): Promise<void> {
  const header = mapHeader(file.cells, file.valueBytes);
  const offsetOf = (cell: number): number => header.length + cell * file.valueBytes;
  return writeWhole(file, async ({ fd: writer }) => {
    const reader = openForReading(writer, dirname(file.out));
    moveAll(writeSync, writer, header, 0);
    await fill({
      read: (cell, into) => moveAll(readSync, reader, into, offsetOf(cell)),
      write: (cell, values) => moveAll(writeSync, writer, values, offsetOf(cell)),
    }).finally(() => closeSync(reader));
  });
}
