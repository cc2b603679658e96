import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { firstSeed } from "./dice.ts";
import { buildTrials, type Outcome, Sandbox } from "./sandbox.ts";
import type { trials } from "./worker.ts";

type Tried<Question> = Question & Outcome;

/** For a test file: a function that tries each question with a seed of its own, and fails on any fault. */
export function openCampaign() {
  const folder = mkdtempSync(join(tmpdir(), "darcyscope-"));
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = new Sandbox(await buildTrials(folder));
  }, 600_000);
  afterAll(async () => {
    await sandbox?.close();
    rmSync(folder, { recursive: true });
  });
  return async <Question extends object>(name: keyof typeof trials, questions: Question[], round = 0) => {
    const all: Tried<Question>[] = [];
    for (const [index, question] of questions.entries()) {
      const seed = 100_000 * (firstSeed + round) + index;
      all.push({ ...question, ...(await sandbox.try(name, { ...question, seed })) });
    }
    const faulty = all.filter(({ faults }) => faults.length > 0);
    expect(faulty.map(({ faults, input }) => `${faults.join("; ")}\n${JSON.stringify(input).slice(0, 4000)}`)).toEqual(
      [],
    );
    return all;
  };
}

export function shareOf(end: Outcome["end"], all: Outcome[]): number {
  return all.filter((outcome) => outcome.end === end).length / all.length;
}

/** The values of a key that no case took to a result. */
export function idle<Question>(key: keyof Question, all: Tried<Question>[]): unknown[] {
  const busy = new Set(all.filter(({ end }) => end === "result").map((tried) => tried[key]));
  return [...new Set(all.map((tried) => tried[key]))].filter((name) => !busy.has(name));
}

export function repeated(kinds: string[], times: number, more = {}) {
  return kinds.flatMap((kind) => Array.from({ length: times }, () => ({ kind, ...more })));
}
