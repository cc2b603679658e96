import { Engine } from "../engine/engine.ts";
import type { Shard } from "../engine/node/journal/format.ts";
import { Journal } from "../engine/node/journal/journal.ts";
import { requireJournal } from "../engine/node/journal/methods.ts";
import { nodePlatform } from "../engine/node/platform.ts";
import type { RunOptions, Snapshot } from "../engine/types.ts";
import { CheckpointFile, defaultCheckpointSeconds } from "./checkpoint.ts";
import { UsageError } from "./failure.ts";
import { type ObservationFlags, readObserved } from "./observations.ts";
import { type ReportFlags, report, runToEnd } from "./report.ts";
import { journalPieces } from "./savedWork.ts";
import { print } from "./streams.ts";

interface RunFlags extends Pick<RunOptions, "backend" | "threads">, ReportFlags, ObservationFlags {
  shard?: Shard;
  checkpoint?: string;
  checkpointEvery?: number;
  check?: boolean;
}

function checkFlags(flags: RunFlags): void {
  if (flags.checkpointEvery !== undefined && flags.checkpoint === undefined)
    throw new UsageError("--checkpoint-every needs --checkpoint, the file to save to.");
  if (!flags.shard) return;
  const stray = (["out", "format", "realizations", "slice", "force"] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (stray) throw new UsageError(`A shard has no result to write yet. Give --${stray} to darcyscope merge.`);
  if (!flags.json)
    throw new UsageError("--shard needs --json: it prints a part for darcyscope merge, and has no summary.");
}

export async function run(source: string, flags: RunFlags): Promise<void> {
  const { backend, threads, shard, checkpoint, checkpointEvery = defaultCheckpointSeconds } = flags;
  checkFlags(flags);
  const scenario = await readObserved(source, flags);
  const hasJournal = shard !== undefined || checkpoint !== undefined;
  if (hasJournal) requireJournal(scenario, shard);
  if (flags.check) return;
  if (!hasJournal) return report(scenario, flags, (engine) => runToEnd(engine.run(scenario, { backend, threads })));

  const file = checkpoint === undefined ? undefined : await CheckpointFile.open(checkpoint, scenario, shard);
  const journal = file?.journal ?? new Journal(scenario, shard);
  const compute = (engine: Engine): Promise<Snapshot> => {
    const work = (): Promise<Snapshot> => runToEnd(journal.run(engine, { backend, threads }));
    return file ? file.keep(checkpointEvery, work) : work();
  };
  if (!shard) return report(scenario, flags, compute);
  const engine = new Engine(nodePlatform);
  await compute(engine).finally(() => engine.close());
  await print(journalPieces(journal.stored("part")));
}
