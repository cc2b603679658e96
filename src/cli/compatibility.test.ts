import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseScenarioText } from "../scenario/json.ts";
import { linkDictionary } from "../scenario/linkDictionary.ts";
import { darcyscope } from "../testing/command.ts";
import { solve } from "../testing/engine.ts";
import { answerOf, frozenEntries, frozenFiles } from "../testing/releases.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { experimentIn } from "../ui/state/links.ts";

const links = frozenEntries(/links.json$/);
const files = frozenFiles(/scenario.json$/);
const answers = frozenEntries(/answers.json$/);

const opened = (link) => experimentIn(link.replace(/^[^#]*/, ""));

/** What a link holds, read without the product's decoder or schema. */
function contentOf(link) {
  const bytes = Buffer.from(link.split(".").at(-1), "base64url");
  return JSON.parse(inflateRawSync(bytes, { dictionary: Buffer.from(linkDictionary) }).toString());
}

/** Within five standard errors, since a later release may draw other realizations. */
function expectAnswer(result, frozen) {
  const answer = answerOf(result);
  expect(Object.keys(answer)).toEqual(Object.keys(frozen));
  for (const [name, places] of Object.entries(frozen)) {
    const rounding = 1e-4 * Math.max(...places.map(({ mean }) => Math.abs(mean)));
    for (const [place, { mean, error }] of places.entries()) {
      const now = answer[name][place];
      expect(Math.abs(now.mean - mean), name).toBeLessThanOrEqual(5 * Math.hypot(error, now.error) + rounding);
    }
    // Or an answer could pass by being vague.
    const [before, after] = [places, answer[name]].map((each) => Math.hypot(...each.map(({ error }) => error)));
    expect(after, name).toBeLessThanOrEqual(2 * before + rounding);
  }
}

test.each(links)("the link $name opens whole", ({ link, filledIn = link }) => {
  expect(opened(link)).toMatchObject(contentOf(filledIn));
});

test.each(files)("the file $name opens whole", ({ text }) => {
  expect(parseScenarioText(text)).toMatchObject(JSON.parse(text));
});

test.each(answers.map((entry) => [entry.link ?? entry.file, entry]))("%s gives the same answer", async (_, entry) => {
  const scenario = entry.link
    ? opened(links.find(({ name }) => name === entry.link).link).scenario
    : parseScenarioText(files.find(({ name }) => name === entry.file).text);
  expectAnswer(await solve(scenario), entry.answer);
});

test.each(frozenFiles(/checkpoint.json$/))("$name resumes, and the parts beside it merge", ({ path }) => {
  const [{ link }, { answer }] = [links, answers].map((list) =>
    list.find((each) => (each.name ?? each.link) === "plain"),
  );
  const copy = join(scratchFolder(), "checkpoint.json");
  copyFileSync(path, copy);
  const resumed = darcyscope(["run", link, "--checkpoint", copy, "--json", "--backend", "wasm", "--threads", "1"]);
  expect(resumed.stderr).toMatch(/^Resuming from .* holds [1-9]/);
  const merged = darcyscope(["merge", ...[1, 2].map((index) => join(dirname(path), `part-${index}.json`)), "--json"]);
  for (const { stdout, stderr } of [resumed, merged]) {
    expect(JSON.parse(stdout || "{}"), stderr).toMatchObject({ solves: 400, warnings: [] });
    expectAnswer(JSON.parse(stdout), answer);
  }
});
