import { Engine } from "../engine/engine.ts";
import { nodePlatform } from "../engine/node/platform.ts";
import { toResult } from "../engine/result.ts";
import type { RunOptions, Snapshot } from "../engine/types.ts";
import { requireAquifer } from "../io/export.ts";
import type { Scenario } from "../scenario/schema.ts";
import { checkSlices, type FolderFlags, prepareFolder, writeFolder } from "./folder.ts";
import { jsonPieces } from "./jsonPieces.ts";
import { type ObservationFlags, readObserved } from "./observations.ts";
import { Progress } from "./Progress.ts";
import { print } from "./streams.ts";
import { summary } from "./summary.ts";

interface RunFlags extends Pick<RunOptions, "backend" | "threads">, FolderFlags, ObservationFlags {
  json?: boolean;
}

async function runToEnd(engine: Engine, scenario: Scenario, options: RunOptions): Promise<Snapshot> {
  const progress = new Progress();
  try {
    for await (const snapshot of engine.run(scenario, options)) {
      progress.update(snapshot);
      if (snapshot.done) return snapshot;
    }
    throw new Error("it ended before its last realization");
  } finally {
    progress.stop();
  }
}

export async function run(source: string, flags: RunFlags): Promise<void> {
  const { backend, threads, json, ...folder } = flags;
  const scenario = await readObserved(source, flags);
  if (folder.format?.includes("modflow")) requireAquifer(scenario);
  checkSlices(folder, scenario.grid);
  prepareFolder(folder);
  const engine = new Engine(nodePlatform);
  try {
    const snapshot = await runToEnd(engine, scenario, { backend, threads });
    // A large result and the threads that made it need not be in memory together.
    await engine.close();
    const result = toResult(snapshot);
    await print(json ? jsonPieces(result) : [summary(result, snapshot.backendDetail)]);
    await print(["\n"]);
    const logK = async (index: number): Promise<Float64Array> => (await engine.memberOf(snapshot, index)).logK;
    await writeFolder(folder, { result, estimates: snapshot.outputs, logK });
  } finally {
    await engine.close();
  }
}
