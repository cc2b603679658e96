// What each release published and stored, in releases/VERSION. Users hold such files, so these are never edited.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { OutputResult, Result } from "../engine/result.ts";

export const releasesFolder = fileURLToPath(new URL("releases", import.meta.url));

/** Of every release: the files whose paths within it match. */
export function frozenFiles(pattern: RegExp): { name: string; path: string; text: string }[] {
  return readdirSync(releasesFolder, { recursive: true, encoding: "utf8" })
    .map((name) => ({ name: name.replaceAll("\\", "/"), path: join(releasesFolder, name) }))
    .filter(({ name }) => pattern.test(name))
    .map((file) => ({ ...file, text: readFileSync(file.path, "utf8") }));
}

/** Of every release: the entries of a file that holds a JSON list. */
export function frozenEntries(pattern: RegExp) {
  const entries = frozenFiles(pattern).flatMap(({ text }) => JSON.parse(text));
  if (entries.length === 0) throw new Error(`No release has entries in ${pattern}.`);
  return entries;
}

/** For each output, the mean and its standard error at up to eight places or times. */
export function answerOf({ outputs }: Result): Record<string, { mean: number; error: number }[]> {
  const sampled = (output: OutputResult) => {
    const last = "frames" in output ? output.frames.at(-1) : output;
    const [means, errors] = [[last.mean].flat(), [last.standardError].flat()];
    const count = Math.min(8, means.length);
    const places = Array.from({ length: count }, (_, index) => Math.floor((((index + 1) * 0.618) % 1) * means.length));
    return places.map((place) => ({ mean: means[place], error: errors[place] ?? 0 }));
  };
  return Object.fromEntries(Object.entries(outputs).map(([name, output]) => [name, sampled(output)]));
}
