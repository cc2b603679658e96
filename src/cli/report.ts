import { Engine } from "../engine/engine.ts";
import { nodePlatform } from "../engine/node/platform.ts";
import { toResult } from "../engine/result.ts";
import type { Snapshot } from "../engine/types.ts";
import { requireAquifer } from "../io/export.ts";
import type { Scenario } from "../scenario/schema.ts";
import { checkSlices, type FolderFlags, prepareFolder, writeFolder } from "./folder.ts";
import { jsonPieces } from "./jsonPieces.ts";
import { Progress } from "./Progress.ts";
import { print } from "./streams.ts";
import { summary } from "./summary.ts";

export interface ReportFlags extends FolderFlags {
  json?: boolean;
}

export async function runToEnd(snapshots: AsyncIterable<Snapshot>): Promise<Snapshot> {
  const progress = new Progress();
  try {
    for await (const snapshot of snapshots) {
      progress.update(snapshot);
      if (snapshot.done) return snapshot;
    }
    throw new Error("it ended before its last realization");
  } finally {
    progress.stop();
  }
}

/** Checks the flags, has the result computed, prints it, and writes its files. */
export async function report(
  scenario: Scenario,
  flags: ReportFlags,
  compute: (engine: Engine) => Promise<Snapshot>,
): Promise<void> {
  if (flags.format?.includes("modflow")) requireAquifer(scenario);
  checkSlices(flags, scenario.grid);
  prepareFolder(flags);
  const engine = new Engine(nodePlatform);
  try {
    const snapshot = await compute(engine);
    // A large result and the threads that made it need not be in memory together.
    await engine.close();
    const result = toResult(snapshot);
    await print(flags.json ? jsonPieces(result) : [summary(result, snapshot.backendDetail)]);
    await print(["\n"]);
    const logK = async (index: number): Promise<Float64Array> => (await engine.memberOf(snapshot, index)).logK;
    await writeFolder(flags, { result, estimates: snapshot.outputs, logK });
  } finally {
    await engine.close();
  }
}
