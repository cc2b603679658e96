import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { darcyscope, packageRoot } from "../testing/command.ts";
import { unitSquare } from "../testing/engine.ts";
import { expectSameResult } from "../testing/sameResult.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { startSlurm } from "../testing/slurm.ts";

const timeout = 900_000;
const scenario = {
  ...unitSquare(64),
  outputs: {
    head: { quantity: "head", quantiles: [0.5] },
    flow: { quantity: "discharge", side: "east", quantiles: [0.9] },
  },
  estimator: { method: "mc", samples: 36_001 },
};

let slurm: Awaited<ReturnType<typeof startSlurm>>;
beforeAll(async () => {
  slurm = await startSlurm();
}, timeout);
afterAll(() => slurm?.stop(), timeout);

function site(input = scenario) {
  const home = join(scratchFolder(), "my $ite's 100%a work");
  mkdirSync(home);
  writeFileSync(join(home, "well field.json"), JSON.stringify(input));
  const at = (...names) => join(home, "first run", ...names);
  const submit = (shards) =>
    spawnSync(join(packageRoot, "cluster/submit.sh"), ["well field.json", shards, "first run", "--time=15"], {
      cwd: home,
      env: { ...slurm.env, DARCYSCOPE_CHECKPOINT_EVERY: "0.1" },
      encoding: "utf8",
    });
  return { home, at, submit, read: (...names) => readFileSync(at(...names), "utf8") };
}

test("Slurm listens on loopback alone", () => {
  const sockets = ["tcp", "tcp6"].flatMap((name) =>
    existsSync(`/proc/net/${name}`) ? readFileSync(`/proc/net/${name}`, "utf8").split("\n") : [],
  );
  const listening = sockets.map((line) => line.trim().split(/[\s:]+/)).filter((row) => row[5] === "0A");
  const addresses = listening.filter((row) => slurm.ports.includes(Number.parseInt(row[2], 16))).map((row) => row[1]);
  expect(addresses).toEqual(slurm.ports.map(() => expect.stringMatching(/^\w{6}7F$/)));
});

test("an array survives a requeued and a killed task, and merges to the result of one run", { timeout }, async () => {
  const { at, submit, read } = site();
  const first = submit("3");
  expect(first.stderr).toBe("");
  const [, array] = /Job (\d+) solves shards 1-3 of 3/.exec(first.stdout);

  await slurm.whileQueued(() => existsSync(at("checkpoints", "1.json")));
  slurm.ask("scontrol", "requeue", `${array}_1`);
  await slurm.whileQueued(() => existsSync(at("checkpoints", "2.json")));
  slurm.ask("scancel", "--signal=KILL", "--full", `${array}_2`);
  // A requeued task would otherwise wait two minutes.
  await slurm.whileQueued(() => slurm.ask("squeue", "--noheader", "--format=%T", `--jobs=${array}_1`) === "PENDING");
  slurm.ask("scontrol", "update", `JobId=${array}_1`, "StartTime=now");
  await slurm.drained();

  const [, saved] = /Stopped, with ([\d,]+) solves/.exec(read("logs", "shard-1.log")) ?? [];
  expect(read("logs", "shard-1.log")).toContain(`which holds ${saved} solves`);
  expect(readdirSync(at("parts")).filter((name) => name.endsWith(".json"))).toEqual(["1.json", "3.json"]);
  expect(existsSync(at("result.json"))).toBe(false);

  expect(submit("3").stdout).toMatch(/solves shards 2 of 3/);
  await slurm.drained();
  expect(read("logs", "shard-2.log")).toMatch(/Resuming from .* holds [1-9]/);
  expectSameResult(JSON.parse(read("result.json")), JSON.parse(darcyscope(["run", "-", "--json"], scenario).stdout));
  expect(readdirSync(at("parts"))).toEqual(["1.json", "2.json", "3.json"]);
  expect(readdirSync(at("checkpoints"))).toEqual([]);
});

test("a folder is kept for its own run", { timeout }, async () => {
  const small = { ...scenario, estimator: { method: "mc", samples: 5 } };
  const { home, submit, read } = site(small);
  expect(submit("1").status).toBe(0);
  await slurm.drained();
  expect(JSON.parse(read("result.json")).solves).toBe(5);
  expect(submit("1").stdout).toMatch(/^Job \d+ merges/);
  await slurm.drained();
  expect(submit("2")).toMatchObject({ status: 2, stderr: expect.stringMatching(/in 1 shards, not 2/) });
  writeFileSync(join(home, "well field.json"), JSON.stringify(scenario));
  expect(submit("1")).toMatchObject({ status: 2, stderr: expect.stringMatching(/another scenario/) });
});

test("nothing is queued for a scenario that cannot be split, or a bad count", () => {
  const { at, submit } = site({ ...scenario, estimator: { method: "mlmc", target: "flow", tolerance: 0.01 } });
  expect(submit("4")).toMatchObject({ status: 2, stderr: expect.stringMatching(/"mlmc" cannot be split/) });
  expect(submit("4; ls")).toMatchObject({ status: 2, stderr: expect.stringMatching(/whole number/) });
  expect([existsSync(at()), slurm.ask("squeue", "--noheader")]).toEqual([false, ""]);
});
