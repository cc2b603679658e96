import { statSync } from "node:fs";
import type { Part } from "../engine/node/journal/format.ts";
import { Merger } from "../engine/node/journal/merge.ts";
import { unsealed } from "../engine/node/journal/seal.ts";
import { type ReportFlags, report, runToEnd } from "./report.ts";
import { readSaved } from "./savedWork.ts";

/** Parts past this many characters in all are read again when their turn comes, so that a thousand fit in memory. */
const heldSize = 2 ** 28;

async function readPart(file: string, name: string): Promise<{ part: Part; size: number }> {
  const { document, size } = await readSaved(file, "part", name);
  return { part: unsealed(document, "part", name), size };
}

export async function merge(files: string[], flags: ReportFlags): Promise<void> {
  const merger = new Merger();
  let total = 0;
  for (const file of files) {
    const name = file === "-" ? "Standard input" : file;
    const { part, size } = await readPart(file, name);
    total += size;
    const isHeld = total <= heldSize || file === "-" || !statSync(file).isFile();
    merger.add(name, part, isHeld ? undefined : rereader(file));
  }
  await report(merger.scenario(), flags, (engine) => runToEnd(merger.run(engine)));
}

function rereader(file: string): () => Promise<Part> {
  return async () => (await readPart(file, file)).part;
}
