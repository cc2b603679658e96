import { count } from "../../../definition/wording.ts";
import type { Progress, Workshop } from "../../../estimators/estimator.ts";
import { methodOf } from "../../../estimators/estimators.ts";
import type { Chunk } from "../../../estimators/sampler.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import type { Engine } from "../../engine.ts";
import type { Outset, Snapshot } from "../../types.ts";
import { answers, chunksIn, requestOf } from "./entries.ts";
import { type Part, PartError, type Request } from "./format.ts";
import { backendOf } from "./journal.ts";
import { Layouts } from "./packing.ts";
import { scenarioDifference } from "./seal.ts";
import { shardName } from "./shards.ts";

interface Member extends Pick<Part, "shard" | "backends" | "seconds" | "notices" | "checksum"> {
  name: string;
  source: Part | (() => Promise<Part>);
}

/** As Slurm's `--array` takes them: 2,5-7. */
function rangesOf(numbers: number[]): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(",");
}

/** The parts of one run. Merging runs its estimator, and answers it from the parts, shard after shard. */
export class Merger {
  private readonly members = new Map<number, Member>();
  private first?: { name: string; part: Pick<Part, "scenario" | "shard"> };

  /** With `reload`, the part's solves are not held until their turn. */
  add(name: string, part: Part, reload?: () => Promise<Part>): void {
    const { scenario, shard, backends, seconds, notices, checksum } = part;
    this.first ??= { name, part: { scenario, shard } };
    const { first } = this;
    const difference = scenarioDifference(scenario, first.part.scenario);
    if (difference) throw new PartError(`${name} is of another scenario than ${first.name}: ${difference}.`);
    if (shard.count !== first.part.shard.count)
      throw new PartError(
        `${name} is shard ${shardName(shard)}, but ${first.name} is shard ${shardName(first.part.shard)}: they split the run differently.`,
      );
    const twin = this.members.get(shard.index);
    if (twin) throw new PartError(`Shard ${shardName(shard)} is repeated: it is in ${twin.name} and in ${name}.`);
    this.members.set(shard.index, { name, shard, backends, seconds, notices, checksum, source: reload ?? part });
  }

  /** Throws unless every shard is there. */
  scenario(): Scenario {
    if (!this.first) throw new PartError("There are no parts to merge.");
    const { scenario, shard } = this.first.part;
    const missing = Array.from({ length: shard.count }, (_, at) => at + 1).filter((index) => !this.members.has(index));
    if (missing.length === 0) return scenario;
    const [noun, verb] = missing.length === 1 ? ["Shard", "is"] : ["Shards", "are"];
    throw new PartError(`${noun} ${rangesOf(missing)} of ${shard.count} ${verb} missing.`);
  }

  /** Like `Engine.run`. The last snapshot's seconds are those of all shards together. */
  async *run(engine: Engine, signal?: AbortSignal): AsyncGenerator<Snapshot> {
    const scenario = this.scenario();
    const members = [...this.members.values()].sort((a, b) => a.shard.index - b.shard.index);
    const backends = members.flatMap((member) => member.backends);
    const seconds = members.reduce((sum, member) => sum + member.seconds, 0);
    const backendDetail = `merged from ${count(members.length)} ${members.length === 1 ? "shard" : "shards"}`;
    const estimate = ({ workshop, notices }: Outset): Promise<AsyncGenerator<Progress>> => {
      for (const notice of members.flatMap((member) => member.notices)) notices.warn(...notice);
      let requests = 0;
      const draw: Workshop["draw"] = (job, first, end) => joined(members, requests++, requestOf(job, first, end));
      return methodOf(scenario.estimator).run(scenario.estimator, { ...workshop, draw });
    };
    for await (const snapshot of engine.run(scenario, { backend: "wasm", threads: 1, signal, estimate }))
      yield { ...snapshot, ...backendOf(snapshot, backends), backendDetail, ...(snapshot.done && { seconds }) };
  }
}

/** The shards' answers to the estimator's request number `at`, which must cover it exactly once. */
async function* joined(members: Member[], at: number, request: Request): AsyncGenerator<Chunk> {
  let next = request.first;
  for (const { name, shard, checksum, source } of members) {
    const part = typeof source === "function" ? await source() : source;
    if (part.checksum !== checksum) throw new PartError(`${name} changed while it was being merged.`);
    const entry = part.entries[at];
    const follows = answers(entry, request) && entry.share?.[0] === next;
    next += entry?.solved;
    if (!follows || (shard.index === shard.count && next !== request.end))
      throw new PartError(
        `${name} does not hold the solves that follow those of the shards before it. Run all shards with one release of Darcyscope.`,
      );
    yield* chunksIn(entry, new Layouts(part.layouts));
  }
}
