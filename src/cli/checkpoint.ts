import { randomBytes } from "node:crypto";
import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { count } from "../definition/wording.ts";
import { type Checkpoint, PartError, type Shard } from "../engine/node/journal/format.ts";
import { Journal } from "../engine/node/journal/journal.ts";
import { scenarioDifference, unsealed } from "../engine/node/journal/seal.ts";
import { shardName } from "../engine/node/journal/shards.ts";
import type { Scenario } from "../scenario/schema.ts";
import { blame, UsageError } from "./failure.ts";
import { journalPieces, readSaved } from "./savedWork.ts";
import { gathered, tell, warn } from "./streams.ts";

export const defaultCheckpointSeconds = 60;
/** However short the interval, the run computes for this many times as long as the last save took. */
const workPerSave = 4;
const stopSignals = ["SIGINT", "SIGTERM"] as const;

function extentOf(shard?: Shard): string {
  return shard ? `shard ${shardName(shard)}` : "the whole run";
}

async function readCheckpoint(file: string, scenario: Scenario, shard?: Shard): Promise<Checkpoint> {
  try {
    const { document } = await readSaved(resolve(file), "checkpoint", file);
    const checkpoint = unsealed(document, "checkpoint", file);
    const difference = scenarioDifference(checkpoint.scenario, scenario);
    if (difference) throw new PartError(`${file} is the checkpoint of another scenario: there, ${difference}.`);
    if (extentOf(checkpoint.shard) === extentOf(shard)) return checkpoint;
    throw new PartError(`${file} is the checkpoint of ${extentOf(checkpoint.shard)}, not of ${extentOf(shard)}.`);
  } catch (error) {
    if (!(error instanceof PartError)) throw error;
    throw new PartError(
      `${error.message}\nIt was left as it is. Give --checkpoint another path, or move that file away.`,
    );
  }
}

/** Changes whenever the file is written or replaced. */
function stampOf(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  return status && String([status.ino, status.size, status.mtimeMs]);
}

/** Opens a file or a folder, and flushes it to the disk after `write`. */
function synced(path: string, flags: string, write?: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    write?.(descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A journal that is kept in a file. The file is only ever replaced whole, so a kill at any moment leaves a good one. */
export class CheckpointFile {
  private savedRevision = 0;

  /** Resumes from the file, if there is one. It finds out now, and not after an hour, whether it can write there. */
  static async open(file: string, scenario: Scenario, shard?: Shard): Promise<CheckpointFile> {
    try {
      const status = statSync(file, { throwIfNoEntry: false });
      if (["", "-"].includes(file) || /[/\\]$/.test(file) || status?.isFile() === false)
        throw new UsageError(`--checkpoint needs the path of a plain file, which "${file}" is not.`);
      const stamp = stampOf(file);
      const earlier = status && (await readCheckpoint(file, scenario, shard));
      const opened = new CheckpointFile(
        new Journal(scenario, shard, earlier),
        file,
        status ? realpathSync(file) : file,
        stamp,
      );
      opened.clearDrafts();
      if (earlier) tell(`Resuming from ${file}, which holds ${count(opened.journal.solves)} solves.`);
      return opened;
    } catch (error) {
      blame(`write the checkpoint ${file}`, error);
    }
  }

  private constructor(
    readonly journal: Journal,
    private readonly name: string,
    private readonly path: string,
    private stamp?: string,
  ) {}

  /** Saves at intervals while `work` runs, when it ends or fails, and when the process is told to stop. */
  async keep<Value>(seconds: number, work: () => Promise<Value>): Promise<Value> {
    const saveAndWait = (): void => {
      const start = performance.now();
      this.save();
      timer = setTimeout(saveAndWait, Math.max(1000 * seconds, workPerSave * (performance.now() - start)));
    };
    let timer = setTimeout(saveAndWait, 1000 * seconds);
    const release = (): void => {
      clearTimeout(timer);
      for (const signal of stopSignals) process.off(signal, stop);
    };
    const stop = (signal: NodeJS.Signals): void => {
      if (this.save())
        tell(
          `\nStopped, with ${count(this.journal.solves)} solves in ${this.name}. The same command goes on from there.`,
        );
      release();
      // Dying of the signal tells a shell or a scheduler what happened.
      process.kill(process.pid, signal);
      // A container's first process does not die of it.
      process.exit(128 + constants.signals[signal]);
    };
    for (const signal of stopSignals) process.on(signal, stop);
    try {
      return await work();
    } finally {
      this.save();
      release();
    }
  }

  /** Whether the file now holds all that is solved. A full disk is no reason to end the run. */
  private save(): boolean {
    const { journal, path } = this;
    if (journal.revision === this.savedRevision) return this.stamp !== undefined;
    try {
      this.withDraft(journalPieces(journal.stored("checkpoint")), (draft) => {
        if (![this.stamp, undefined].includes(stampOf(path)))
          throw new Error("something else has written to that path");
        renameSync(draft, path);
        this.stamp = stampOf(path);
      });
    } catch (error) {
      warn(`The checkpoint ${this.name} was not saved: ${(error as Error).message}.`);
      return false;
    }
    this.savedRevision = journal.revision;
    if (journal.isFull)
      warn(
        `The checkpoint ${this.name} is full. The run goes on, but would resume from these ${count(journal.solves)} solves.`,
      );
    try {
      synced(dirname(path), "r");
    } catch {
      // Windows, and some network file systems, cannot flush a folder.
    }
    return true;
  }

  private withDraft(pieces: Iterable<string>, use?: (draft: string) => void): void {
    const draft = `${this.path}.${randomBytes(6).toString("hex")}.draft`;
    try {
      synced(draft, "wx", (descriptor) => {
        for (const text of gathered(pieces)) writeFileSync(descriptor, text);
      });
      use?.(draft);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Those that a kill left behind, after a trial of a new one. */
  private clearDrafts(): void {
    this.withDraft([]);
    const folder = dirname(this.path);
    for (const name of readdirSync(folder))
      if (/^(.*)\.[\da-f]{12}\.draft$/s.exec(name)?.[1] === basename(this.path))
        rmSync(join(folder, name), { force: true });
  }
}
