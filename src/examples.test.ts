// Runs the examples of every page, in order, in a folder of its own. docs/architecture.md says how to write them.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseScenario } from "./scenario/parse.ts";
import { builtCommand, darcyscope } from "./testing/command.ts";
import { withEngine } from "./testing/engine.ts";
import { blocksOf, pages, root } from "./testing/manual.ts";
import { scratchFolder } from "./testing/scratch.ts";

/** Every page may use the files that these define. */
const tutorials = [join("docs", "getting-started.md"), join("docs", "your-data.md")];

/** Commands whose flags are checked, but which are not run. */
const exemptions = [
  { command: /--cells 16384/, because: "it writes a gigabyte" },
  { command: /darcyscope serve/, because: "it never ends" },
  { command: /darcyscope benchmark/, because: "it takes a minute on a software GPU, and has its own test" },
];

const invocation = /(?:^|[|;&(] *|\bdo )(?:npx )?darcyscope ([^|;&#]*)/g;

function commandsIn({ language, text }) {
  if (language !== "sh") return [];
  const lines = text.replaceAll("\\\n", " ").split("\n");
  return lines.map((line) => line.trim()).filter((line) => line.match(invocation));
}

/** The package is installed there, and the tutorials' files are saved. */
function readersFolder() {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/darcyscope"), "junction");
  for (const { name, text } of tutorials.flatMap(blocksOf)) if (name) writeFileSync(join(folder, name), text);
  return folder;
}

function outputOf(program, args, cwd) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  expect(status, `${args.at(-1)}\n${stderr}`).toBe(0);
  return stdout;
}

function runCommand(line, folder) {
  if (exemptions.some(({ command }) => command.test(line))) return checkFlags(line);
  const preamble = `darcyscope() { "${process.execPath}" "${builtCommand}" "$@"; }; npx() { "$@"; }`;
  return outputOf("bash", ["-eo", "pipefail", "-c", `${preamble}\n${line}`], folder);
}

function checkFlags(line) {
  for (const [, words] of line.matchAll(invocation)) {
    const [command] = words.split(" ");
    const help = darcyscope([command, "--help"]).stdout;
    expect(help).toContain(`Usage: darcyscope ${command}`);
    for (const flag of words.match(/--[\w-]+/g) ?? []) expect(help).toMatch(new RegExp(`^ +${flag}\\s`, "m"));
  }
  return "";
}

/** A block without its outer braces holds keys that replace those of a file. */
function documentOf({ text, marks }, folder) {
  if (/^\s*[{[]/.test(text)) return JSON.parse(text);
  const scenario = JSON.parse(readFileSync(join(folder, marks.edit ?? "site.json"), "utf8"));
  Object.assign(marks.in ? scenario[marks.in] : scenario, JSON.parse(`{${text}}`));
  if (marks.edit) writeFileSync(join(folder, marks.edit), JSON.stringify(scenario));
  return scenario;
}

function runToFirstEstimate(input) {
  const scenario = parseScenario(input);
  return withEngine(async (engine) => {
    let estimated: string[] = [];
    for await (const { outputs } of engine.run(scenario, { backend: "wasm" })) {
      estimated = Object.keys(outputs);
      if (estimated.length) break;
    }
    expect(estimated.sort()).toEqual(Object.keys(scenario.outputs).sort());
  });
}

/** Back ends round differently, so numbers need agree only to 1%. */
function expectToShow(printed, shown) {
  const number = /\d+(?:\.\d+)?/g;
  const wordsOf = (line) => line.replace(number, "#").replace(/\s+/g, " ").trim();
  const agree = (a, b) =>
    wordsOf(a) === wordsOf(b) &&
    (a.match(number) ?? []).every((value, k) => Math.abs(value - b.match(number)[k]) <= 0.01 * value);
  const missing = shown.split("\n").filter((line) => line && !printed.split("\n").some((other) => agree(line, other)));
  expect(missing, printed).toEqual([]);
}

async function runExamples(page) {
  const folder = readersFolder();
  let printed = "";
  for (const block of blocksOf(page)) {
    const { language, name, text } = block;
    if (name) writeFileSync(join(folder, name), text);
    if (language === "json") {
      const document = documentOf(block, folder);
      if ("grid" in document && !block.marks.edit) await runToFirstEstimate(document);
    }
    if (language === "js") printed = outputOf(process.execPath, ["--input-type=module", "--eval", text], folder);
    for (const line of commandsIn(block)) printed = runCommand(line, folder);
    if (language === "output") expectToShow(printed, text);
  }
}

const firstPages = ["README.md", ...tutorials];
const hasExamples = (page) => blocksOf(page).some((block) => /^js/.test(block.language) || commandsIn(block).length);
const otherPages = pages.filter((page) => !firstPages.includes(page) && hasExamples(page));

test.each(firstPages)("the examples of %s run", runExamples);

test.each(otherPages)("the examples of %s run", { tags: ["slow"], timeout: 900_000 }, runExamples);

test.each(exemptions)("$command is in the manual, and is not run because $because", ({ command }) => {
  expect(pages.flatMap(blocksOf).flatMap(commandsIn)).toContainEqual(expect.stringMatching(command));
});
