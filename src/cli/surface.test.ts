import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, exports, version } from "../../package.json";
import { caseNames } from "../estimators/release/cases.ts";
import { withDefaults } from "../estimators/release/options.ts";
import { sharpSchema } from "../estimators/sharp/options.ts";
import { sphereSchema } from "../fields/sphere/options.ts";
import { vectorOptionsSchema } from "../fields/vectors/options.ts";
import { zoomSchema } from "../fields/zoom/options.ts";
import { lessons } from "../gallery/lessons.ts";
import { papers } from "../gallery/presets.ts";
import { viewSchema } from "../gallery/view.ts";
import * as library from "../index.ts";
import { separationSchema } from "../models/multiscale/separated/options.ts";
import { studySchema } from "../models/multiscale/study/options.ts";
import { poreSchema } from "../models/pore/options.ts";
import { scenarioSchema } from "../scenario/schema.ts";
import { darcyscope, packageRoot } from "../testing/command.ts";
import { frozenEntries, frozenFiles, releasesFolder } from "../testing/releases.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { exportLines, flagLines, keyLines, schemaLines } from "../testing/surface.ts";
import { program } from "./program.ts";

/** With DARCYSCOPE_FREEZE set, it first writes the lines down as those of the version in package.json. */
function expectKept(topic, lines) {
  const now = new Set(lines);
  if (process.env.DARCYSCOPE_FREEZE) {
    const folder = join(releasesFolder, version, "surface");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${topic}.txt`), `${[...now].join("\n")}\n`, { flag: "wx" });
  }
  const published = frozenFiles(new RegExp(`/surface/${topic}.txt$`)).flatMap(({ text }) => text.trim().split(/\r?\n/));
  expect(published).not.toEqual([]);
  expect(published.filter((line) => !now.has(line))).toEqual([]);
}

test("no command, flag, choice or default of a flag has gone", () => expectKept("flags", flagLines(program)));

test("no entry point or export has gone", () => expectKept("exports", [bin, exports, library].flatMap(Object.keys)));

test("no key, choice or default of a scenario has gone", () => expectKept("scenario", schemaLines("", scenarioSchema)));

test("no key, choice or default of a link's view or a tool's settings has gone, nor any lesson or paper", () => {
  const schemas = {
    view: viewSchema.omit({ pinned: true }),
    sharp: sharpSchema,
    sphere: sphereSchema,
    vectors: vectorOptionsSchema,
    zoom: zoomSchema,
    separate: separationSchema,
    multiscale: studySchema,
    pores: poreSchema,
  };
  expectKept("settings", [
    ...Object.entries(schemas).flatMap(([name, schema]) => schemaLines(name, schema)),
    ...[undefined, ...caseNames].flatMap((name) =>
      Object.entries(withDefaults({ case: name })).map(
        ([key, value]) => `release(${name ?? ""}).${key} defaults to ${JSON.stringify(value)}`,
      ),
    ),
    ...lessons.map(({ name }) => `view.lesson may be ${name}`),
    ...papers.map(({ name }) => `view.paper may be ${name}`),
  ]);
});

test("no type, argument or result key of the library has gone", { tags: ["slow"] }, () =>
  expectKept("library", exportLines(join(packageRoot, "dist/types/index.d.ts"))),
);

const commands = [
  "run spill.scenario.json",
  "run observed.scenario.json",
  "merge part-1.json part-2.json",
  "read wells.csv",
  "read k.asc --transform K",
  "fit wells.csv --directions 0",
  "field spill.scenario.json --out OUT.npy",
  "modes spill.scenario.json --modes 5",
  "inspect spill.scenario.json --samples 20",
  "vectors plain --samples 20",
  "scatter plain --points wells.csv --samples 20 --trials 2",
  "zoom --samples 50",
  "sphere --longitudes 12 --latitudes 6 --samples 4",
  "multiscale plain --coarse 3 --basis 1 --refine 1",
  "separate plain --terms 2",
  "sharp observed.scenario.json --iterations 2 --twin 1",
  "pores --length 8 --width 4 --time 4 --frames 2",
  "release --case linear --cells 16 --samples 200",
];

test("no key of a command's JSON has gone", { tags: ["slow"], timeout: 900_000 }, () => {
  const { link } = frozenEntries(/links.json$/).find(({ name }) => name === "plain");
  const resolved = (word) => {
    if (word.startsWith("OUT")) return join(scratchFolder(), word);
    if (word.includes(".")) return join(releasesFolder, "0.1.0/files", word);
    return word === "plain" ? link : word;
  };
  const lines = commands.flatMap((command) => {
    const words = command.split(" ");
    const { status, stdout, stderr } = darcyscope([...words.map(resolved), "--json"]);
    expect(status, `${command}: ${stderr}`).toBe(0);
    return [...keyLines(JSON.parse(stdout), words[0])];
  });
  expectKept("results", lines);
});
