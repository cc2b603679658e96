import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { builtCommand, darcyscope, packageRoot } from "../testing/command.ts";
import { unitSquare } from "../testing/engine.ts";
import { expectSameResult } from "../testing/sameResult.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { readSaved } from "./savedWork.ts";

const slow = { tags: "slow", timeout: 600_000 };
const outputs = {
  "höhe 水": { quantity: "head", quantiles: [0.5] },
  flow: { quantity: "discharge", side: "east", quantiles: [0.1] },
};
const sampled = (cells, samples) => ({
  ...unitSquare(cells),
  title: "Säule 💧",
  outputs,
  estimator: { method: "mc", samples },
});
const scenario = sampled(8, 50);
const fixture = (name) => join(packageRoot, "src/engine/node/journal/version1", `${name}.json`);
const resultOf = (args, input?) => {
  const { stdout, stderr, status } = darcyscope([...args, "--json"], input);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};

function saved(folder, name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

function expectRefusal({ status, stdout, stderr }, message) {
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
}

describe("merge", () => {
  it("joins parts, as shells save them, to the result of one run", () => {
    const folder = scratchFolder();
    const [one, two] = [1, 2].map(
      (index) => darcyscope(["run", "-", "--shard", `${index}/2`, "--json"], scenario).stdout,
    );
    expect(one).toMatch(/^[ -~]+\n$/);
    const fromPowerShell = Buffer.from(`\ufeff${two.replace("\n", "\r\n")}`, "utf16le");
    const result = resultOf(["merge", saved(folder, "part 2.json", fromPowerShell), "-"], Buffer.from(one));
    expectSameResult(result, resultOf(["run", "-"], scenario));
  });

  it("prints a summary and writes files", slow, () => {
    const out = scratchFolder();
    const { stdout } = darcyscope([
      "merge",
      fixture("qmc-part-2"),
      fixture("qmc-part-1"),
      "--out",
      out,
      "--format",
      "npy,modflow",
    ]);
    expect(stdout).toMatch(/Back end: wasm, merged from 2 shards/);
    expect(readdirSync(out).join()).toMatch(/\.npy/);
  });

  it("reads a part however it is encoded, and names what is wrong with any other file", async () => {
    const [folder, text] = [scratchFolder(), readFileSync(fixture("qmc-part-1"), "utf8")];
    const read = async (contents) => (await readSaved(saved(folder, "p.json", contents), "part", "p.json")).document;
    const wide = Buffer.from(text, "utf16le");
    for (const contents of [`\ufeff${text}`, `\r\n${text}\r\n\r\n`, wide, Buffer.from(wide).swap16()])
      expect(await read(contents)).toEqual(JSON.parse(text));
    await expect(read(text.slice(0, -40))).rejects.toThrow("p.json is cut short");
    await expect(read("")).rejects.toThrow("p.json is empty");
    await expect(read(text + text)).rejects.toThrow(/p.json .* goes on after the end/);
    await expect(read(`Warning: slow\n${text}`)).rejects.toThrow("p.json is not a Darcyscope part");
    await expect(read('{"a": \0\0\0')).rejects.toThrow(/p.json .* not valid JSON/);
    await expect(readSaved(folder, "part")).rejects.toThrow(/Cannot read .*directory/);
  });

  it("exits with 2 when a shard is missing", () => {
    expectRefusal(darcyscope(["merge", fixture("qmc-part-2"), "--json"]), /Shard 1 of 2 is missing/);
  });

  it("is in the library too", slow, async () => {
    const { merge, PartError, run, runShard } = await import(`${packageRoot}dist/node/index.js`);
    const parts = await Promise.all([2, 1].map((index) => runShard(scenario, { index, count: 2 })));
    expectSameResult(await merge(parts), await run(scenario));
    expectSameResult(await merge(JSON.parse(JSON.stringify(parts))), await run(scenario));
    await expect(merge(parts.slice(1))).rejects.toThrow(PartError);
    await expect(runShard(scenario, { index: 0, count: 2 })).rejects.toThrow(RangeError);
  });
});

it.each([
  ...["0/2", "3/2", "1/0", "2", "1.5/2", "-1/2", "1/100001"].map((shard) => [
    ["--json", `--shard=${shard}`],
    /It must be I\/N/,
  ]),
  [["--shard", "1/2"], /--shard needs --json/],
  [["--shard", "1/2", "--json", "--out", "x"], /Give --out to darcyscope merge/],
  [["--checkpoint-every", "5"], /needs --checkpoint/],
  [["--checkpoint", "x", "--checkpoint-every", "0"], /number of seconds/],
  [["--checkpoint", "."], /plain file/],
  [["--checkpoint", "no/such/folder.json"], /Cannot write the checkpoint/],
])("refuses %j", slow, (flags, message) => expectRefusal(darcyscope(["run", "-", ...flags], scenario), message));

describe("--checkpoint", () => {
  function start(input, file, ...flags) {
    const child = spawn(process.execPath, [builtCommand, "run", "-", "--json", "--checkpoint", file, ...flags]);
    onTestFinished(() => void child.kill("SIGKILL"));
    child.stdin.end(JSON.stringify(input));
    const heard = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (heard[name] += data));
    return { child, heard, ended: once(child, "close") };
  }
  const until = (condition) => vi.waitUntil(condition, { timeout: 300_000, interval: 5 });
  const solvesIn = (file) =>
    JSON.parse(readFileSync(file, "utf8")).entries.reduce((sum, { solved }) => sum + solved, 0);

  async function killAfterSave(input, file, ...flags) {
    const stamp = () => statSync(file, { throwIfNoEntry: false })?.mtimeMs;
    const [before, { child, ended }] = [stamp(), start(input, file, "--checkpoint-every", "0.02", ...flags)];
    await until(() => stamp() !== before);
    child.kill("SIGKILL");
    expect(await ended).toEqual([null, "SIGKILL"]);
    return solvesIn(file);
  }

  it("resumes after SIGKILL, on other threads, to the result of one run", slow, async () => {
    const [input, folder] = [sampled(32, 8000), scratchFolder()];
    const file = join(folder, "my run.checkpoint");
    const kept = await killAfterSave(input, file, "--threads", "1");
    expect(kept > 0 && kept < 8000).toBe(true);
    saved(folder, "my run.checkpoint.0123456789ab.draft", '{"format');
    const resumed = resultOf(["run", "-", "--checkpoint", file, "--threads", "2"], input);
    expectSameResult(resumed, resultOf(["run", "-"], input), 0);
    expect([solvesIn(file), readdirSync(folder)]).toEqual([8000, ["my run.checkpoint"]]);
  });

  const observations = [{ quantity: "head", at: [0.3, 0.4], value: 0.8, error: 0.05 }];
  const modes = { covariance: { model: "exponential", length: 0.3 }, generator: { method: "kl", modes: 30 } };
  it.each([
    { estimator: { method: "smolyak", level: 2 }, field: modes, outputs: { head: { quantity: "head" } } },
    { estimator: { method: "mlmc", target: "flow", tolerance: 0.004 } },
    { estimator: { method: "esmda", samples: 600 }, observations },
    { estimator: { method: "mcmc", samples: 2000, chains: 8 }, observations },
  ])("resumes $estimator.method after kill upon kill", slow, async (changes) => {
    const [input, file] = [{ ...sampled(64, 1), ...changes }, join(scratchFolder(), "checkpoint")];
    let kept = 0;
    for (const threads of ["1", "3", "2"]) {
      const more = await killAfterSave(input, file, "--threads", threads);
      expect(more).toBeGreaterThan(kept);
      kept = more;
    }
    expectSameResult(resultOf(["run", "-", "--checkpoint", file], input), resultOf(["run", "-"], input));
  });

  it.each(["SIGINT", "SIGTERM"])("is saved on %s", slow, async (signal) => {
    const file = join(scratchFolder(), "checkpoint");
    const { child, heard, ended } = start(sampled(128, 1e6), file, "--shard", "2/3", "--threads", "1");
    await until(() => /realizations in/.test(heard.stderr));
    expect(existsSync(file)).toBe(false);
    child.kill(signal);
    expect(await ended).toEqual([null, signal]);
    expect(heard.stderr).toContain(`Stopped, with ${solvesIn(file).toLocaleString("en-US")} solves`);
  });

  it("leaves a file alone that something else puts there during the run", slow, async () => {
    const file = join(scratchFolder(), "checkpoint");
    const { child, heard, ended } = start(sampled(128, 1e6), file, "--threads", "1");
    await until(() => /realizations in/.test(heard.stderr));
    writeFileSync(file, "mine");
    child.kill("SIGTERM");
    await ended;
    expect([readFileSync(file, "utf8"), heard.stderr]).toEqual(["mine", expect.stringMatching(/was not saved/)]);
  });

  const text = readFileSync(fixture("mc-checkpoint"), "utf8");
  const own = JSON.parse(text).scenario;
  it.each([
    [
      "of another seed",
      text,
      { ...own, estimator: { ...own.estimator, seed: 9 } },
      [],
      /there, estimator.seed is 1, not 9/,
    ],
    ["of the whole run, for a shard", text, own, ["--shard", "1/2"], /of the whole run, not of shard 1\/2/],
    ["cut short", text.slice(0, 900), own, [], /cut short/],
    ["with one letter changed", text.replace(/(AAAA)A/, "$1B"), own, [], /damaged/],
    ["of a later format", text.replace(/"version": ?1/, '"version": 2'), own, [], /version 2 of the format/],
    ["that is the scenario", JSON.stringify(own), own, [], /is a scenario, not a checkpoint/],
    ["that is a part", readFileSync(fixture("qmc-part-1"), "utf8"), own, [], /part, not a checkpoint/],
    ["that is a table", "x,y\n1,2\n", own, [], /not a Darcyscope checkpoint/],
    ["that is empty", "", own, [], /is empty/],
  ])("refuses a file %s, and leaves it as it is", slow, (_, contents, input, flags, message) => {
    const file = saved(scratchFolder(), "checkpoint", contents);
    expectRefusal(darcyscope(["run", "-", "--json", "--checkpoint", file, ...flags], input), message);
    expect(readFileSync(file, "utf8")).toBe(contents);
  });
});
