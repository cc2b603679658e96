import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { estimators } from "../../../estimators/estimators.ts";
import { parseScenario } from "../../../scenario/parse.ts";
import { solve, withEngine } from "../../../testing/engine.ts";
import { expectSameResult } from "../../../testing/sameResult.ts";
import { toResult } from "../../result.ts";
import { Journal } from "./journal.ts";
import { Merger } from "./merge.ts";
import { requireJournal } from "./methods.ts";
import { pack, unpack } from "./packing.ts";
import { sealed, unsealed } from "./seal.ts";

const covariance = { model: "exponential", variance: 1, length: 0.4 };
const boundaries = { west: { head: 1 }, east: { head: 0 } };
const outputs = {
  head: { quantity: "head", thresholds: [0.5], quantiles: [0.1, 0.9] },
  flow: { quantity: "discharge", side: "east", thresholds: [1], quantiles: [0.05, 0.5] },
};
const site = { grid: { cells: [8, 8], size: [1, 1] }, field: { covariance }, model: { boundaries }, outputs };
const modes = { ...site, field: { covariance, generator: { method: "kl", modes: 4 } } };
// A surrogate takes long over a map's chances.
const points = { ...modes, outputs: { ...outputs, head: { quantity: "head" } } };
const plume = {
  ...site,
  model: {
    boundaries,
    porosity: 0.3,
    solute: {
      dispersivity: [0.05, 0.01],
      sources: [
        {
          over: [
            [0.1, 0.4],
            [0.3, 0.6],
          ],
          rate: 1,
        },
      ],
    },
  },
  outputs: {
    plume: { quantity: "concentration", times: [0.05, 0.1], thresholds: [1], quantiles: [0.9] },
    probe: { quantity: "concentration", at: [0.6, 0.5], times: [0.05, 0.1, 0.2], quantiles: [0.5] },
    arrival: { quantity: "travelTime", from: [0.1, 0.5], timeLimit: 0.3, quantiles: [0.2, 0.99] },
    worth: { quantity: "discharge", side: "east", dataWorth: { error: 0.1 } },
  },
};
const observations = [
  { quantity: "head", at: [0.3, 0.4], value: 0.8, error: 0.05 },
  { quantity: "head", at: [0.7, 0.6], value: 0.4, error: 0.05 },
];
const chains = { samples: 160, chains: 4, warmUp: 20 };
const levels = { ...site, grid: { cells: [16, 16], size: [1, 1] } };

const viaJson = (value) => JSON.parse(JSON.stringify(value));

async function lastOf(snapshots) {
  for await (const snapshot of snapshots) if (snapshot.done) return toResult(snapshot);
  throw new Error("The run ended without a result.");
}

function partsOf(scenario, count, optionsOf = (_index) => ({})) {
  return withEngine(async (engine) => {
    const parts = [];
    for (let index = 1; index <= count; index++) {
      const journal = new Journal(parseScenario(scenario), { index, count });
      requireJournal(journal.scenario, journal.shard);
      await lastOf(journal.run(engine, { backend: "wasm", ...optionsOf(index) }));
      parts.push(viaJson(journal.stored("part")));
    }
    return parts;
  });
}

function merged(parts) {
  return withEngine((engine) => {
    const merger = new Merger();
    for (const [at, part] of parts.entries()) merger.add(`file ${at}`, unsealed(part, "part", `file ${at}`));
    return lastOf(merger.run(engine));
  });
}

/** Runs on from a checkpoint, and cuts the run off once it has so many solves. `chunks` are those really drawn. */
function resumed(scenario, earlier?, { until = Infinity, threads = 1, shard = undefined, backend = "wasm" } = {}) {
  return withEngine(async (engine) => {
    const journal = new Journal(
      parseScenario(scenario),
      shard,
      earlier && unsealed(viaJson(earlier), "checkpoint", "it"),
    );
    requireJournal(journal.scenario, shard);
    const [cut, before] = [new AbortController(), journal.solves];
    let [revision, checkpoint] = [0, undefined];
    // At a chunk, like a timer, and not only between snapshots.
    Object.defineProperty(journal, "revision", {
      get: () => revision,
      set(next) {
        revision = next;
        if (journal.solves < until || checkpoint) return;
        checkpoint = viaJson(journal.stored("checkpoint"));
        cut.abort();
      },
    });
    const result = await lastOf(journal.run(engine, { backend, threads, signal: cut.signal })).catch((error) => {
      if (!cut.signal.aborted) throw error;
    });
    return { journal, result, checkpoint, before, chunks: revision };
  });
}

const fixedInAdvance = {
  mc: { ...plume, estimator: { method: "mc", samples: 101 } },
  qmc: { ...modes, estimator: { method: "qmc", samples: 150, replicates: 7 } },
  tensor: { ...points, estimator: { method: "tensor", points: 3 } },
  smolyak: { ...points, estimator: { method: "smolyak", level: 2 } },
  stroud: { ...points, estimator: { method: "stroud" } },
  hdmr: { ...points, estimator: { method: "hdmr", variant: "truncated" } },
  anova: { ...points, estimator: { method: "anova", share: 1 } },
};

const adaptive = {
  "mc with a tolerance": { ...site, estimator: { method: "mc", samples: 1e5, target: "flow", tolerance: 0.05 } },
  "adaptive hdmr": { ...points, estimator: { method: "hdmr" } },
  mlmc: { ...levels, estimator: { method: "mlmc", target: "flow", tolerance: 0.06 } },
  mlqmc: { ...levels, field: modes.field, estimator: { method: "mlqmc", target: "flow", tolerance: 0.06 } },
  mlcdf: { ...levels, field: modes.field, estimator: { method: "mlcdf", target: "flow", tolerance: 0.08 } },
  esmda: { ...site, observations, estimator: { method: "esmda", samples: 70 } },
  mcmc: { ...site, observations, estimator: { method: "mcmc", ...chains } },
  multilevelMcmc: { ...levels, observations, estimator: { method: "multilevelMcmc", ...chains } },
  abc: { ...modes, observations, outputs: { flow: outputs.flow }, estimator: { method: "abc", ...chains } },
  samc: { ...modes, observations, estimator: { method: "samc", ...chains } },
};

describe("shards", () => {
  it.each(Object.entries(fixedInAdvance))(
    "of %s merge, in any order, to the result of one run",
    async (_, scenario) => {
      const [first, second, third] = await partsOf(scenario, 3, (index) => ({ threads: index }));
      expectSameResult(await merged([third, first, second]), await solve(scenario));
    },
  );

  it("are tried on particles that never arrive, with their warning", async () => {
    const { outputs, warnings } = await solve(fixedInAdvance.mc);
    expect(outputs.arrival.never).toBeGreaterThan(0.1);
    expect(warnings.join()).toMatch(/never arrives/);
  });

  it.each([
    [10, 1],
    [3, 5],
    [1, 2],
  ])("of %i realizations may be %i", async (samples, count) => {
    const scenario = { ...site, estimator: { method: "mc", samples } };
    expectSameResult(await merged(await partsOf(scenario, count)), await solve(scenario));
  });

  it("are even, and give the very same quantiles past the values that a sketch keeps one by one", async () => {
    const number = { quantity: "logK", at: [0.5, 0.5], quantiles: [0.01, 0.3, 0.5] };
    const scenario = { ...site, model: undefined, outputs: { number }, estimator: { method: "mc", samples: 12_001 } };
    const parts = await partsOf(scenario, 4);
    for (const { entries } of parts) expect(Math.abs(entries[0].solved - 3000)).toBeLessThanOrEqual(1024);
    expectSameResult(await merged(parts), await solve(scenario), 0);
  });

  it("carry the warnings of their solves", async () => {
    const column = {
      grid: { cells: [16, 1], size: [1, 1] },
      model: { type: "columnFlood" },
      outputs: { water: { quantity: "saturation", time: 0.1 } },
      estimator: { method: "mc", samples: 8 },
    };
    const whole = await solve(column, { backend: "webgpu" });
    expect(whole.warnings.join()).toMatch(/WebGPU was not used/);
    expectSameResult(await merged(await partsOf(column, 2, () => ({ backend: "webgpu" }))), whole);
  });

  it("may come from both back ends, and say so", { tags: "slow" }, async () => {
    const scenario = { ...site, estimator: { method: "mc", samples: 22 } };
    const result = await merged(await partsOf(scenario, 2, (index) => ({ backend: index > 1 ? "wasm" : "webgpu" })));
    expect(result.warnings).toEqual([expect.stringMatching(/some with WebGPU/)]);
    expectSameResult(result.outputs, (await solve(scenario)).outputs, 1e-3);
    expect((await merged(await partsOf(scenario, 2, () => ({ backend: "webgpu" })))).backend).toBe("webgpu");
  });

  it("are refused by name unless they make up one run", async () => {
    const scenario = { ...site, estimator: { method: "mc", samples: 24 } };
    const [a, b, c, d, e] = await partsOf(scenario, 5);
    const changed = ({ checksum: _, ...part }, changes) => sealed({ ...part, ...changes });
    const reseeded = { ...b.scenario, estimator: { ...b.scenario.estimator, seed: 2 } };
    const refusals = [
      [[], /no parts/],
      [[a, b, d, e], /^Shard 3 of 5 is missing/],
      [[b], /^Shards 1,3-5 of 5 are missing/],
      [[a, b, a], /Shard 1\/5 is repeated: it is in file 0 and in file 2/],
      [
        [a, changed(b, { scenario: reseeded })],
        /file 1 is of another scenario than file 0: estimator.seed is 2, not 1/,
      ],
      [[a, changed(b, { scenario: { ...b.scenario, observations } })], /file 1 is of another scenario.*observations/],
      [[a, changed(b, { shard: { index: 2, count: 4 } })], /file 1 is shard 2\/4, but file 0 is shard 1\/5/],
      [[a, { ...b, version: 2 }], /file 1 has version 2 of the format/],
      [[a, { ...b, shard: { index: 3, count: 5 } }], /file 1 was damaged or edited/],
      [[a, changed(b, { entries: c.entries }), c, d, e], /file 1 does not hold the solves that follow/],
      [[await solve(scenario)], /file 0 is the result of a whole run, not a part/],
      [[scenario], /file 0 is a scenario, not a part/],
      [[null], /file 0 is not a Darcyscope part/],
    ];
    for (const [parts, message] of refusals) await expect(merged(parts)).rejects.toThrow(message);
  });

  it.each(Object.entries(adaptive))("of %s are refused, with what works", (_, scenario) => {
    const split = () => requireJournal(parseScenario(scenario), { index: 1, count: 2 });
    expect(split).toThrow(/cannot be split into shards: .*(--checkpoint|"samples")/);
  });

  it("are refused if one would not fit in memory, with how many would", () => {
    const scenario = parseScenario({ ...site, estimator: { method: "mc", samples: 1e9 } });
    expect(() => requireJournal(scenario, { index: 1, count: 67 })).toThrow(/at least 68 shards/);
    requireJournal(scenario, { index: 1, count: 68 });
  });
});

describe("a checkpoint", () => {
  async function expectResumes(scenario) {
    const [whole, straight] = [await solve(scenario), await resumed(scenario)];
    expectSameResult(straight.result, whole, 0);
    const { solves } = straight.journal;
    const early = await resumed(scenario, undefined, { until: solves / 4, threads: 2 });
    const late = await resumed(scenario, early.checkpoint, { until: (2 * solves) / 3 });
    const last = await resumed(scenario, late.checkpoint, { threads: 3 });
    expect([late.before >= solves / 4, last.before >= (2 * solves) / 3]).toEqual([true, true]);
    expect(last.journal.solves).toBe(solves);
    expectSameResult(last.result, whole);
    const again = await resumed(scenario, last.journal.stored("checkpoint"));
    expect(again.chunks).toBe(0);
    expectSameResult(again.result, whole);
  }

  const all = { ...fixedInAdvance, ...adaptive };
  const quick = ["mc", "smolyak", "esmda"];
  const title = "of %s resumes, twice and on other threads, to the result of one run";
  it.each(quick)(title, (name) => expectResumes(all[name]));
  it.each(Object.keys(all).filter((name) => !quick.includes(name)))(title, { tags: "slow" }, (name) =>
    expectResumes(all[name]),
  );

  it("is refused by name for every other method", () => {
    const tried = Object.values(all).map(({ estimator }) => estimator.method);
    const others = estimators.map(({ name }) => name).filter((name) => !tried.includes(name));
    expect(others).toContain("hmc");
    for (const method of others) {
      const scenario = { ...parseScenario(site), estimator: { method } };
      expect(() => requireJournal(scenario)).toThrow(`"${method}" cannot keep a checkpoint`);
      expect(() => requireJournal(scenario, { index: 1, count: 2 })).toThrow(`"${method}" cannot be split`);
    }
  });

  it("of a shard resumes to the same part", async () => {
    const [scenario, shard] = [fixedInAdvance.qmc, { index: 2, count: 2 }];
    const [first] = await partsOf(scenario, 2);
    const { checkpoint } = await resumed(scenario, undefined, { until: 20, shard });
    const { journal, before } = await resumed(scenario, checkpoint, { shard, threads: 2 });
    expect(before).toBeLessThan(journal.solves);
    expectSameResult(await merged([first, viaJson(journal.stored("part"))]), await solve(scenario));
  });

  it("that is full keeps its start, and the run goes on", async () => {
    const scenario = { ...points, estimator: { method: "smolyak", level: 3 } };
    const [whole, journal] = [await solve(scenario), new Journal(parseScenario(scenario), undefined, undefined, 400)];
    expectSameResult(await withEngine((engine) => lastOf(journal.run(engine, { backend: "wasm" }))), whole);
    expect([journal.isFull, journal.solves > 9, journal.solves < whole.solves / 2]).toEqual([true, true, true]);
    const { result, before } = await resumed(scenario, journal.stored("checkpoint"));
    expect(before).toBe(journal.solves);
    expectSameResult(result, whole);
  });

  it("is not believed past a request that the run does not make", async () => {
    const scenario = fixedInAdvance.smolyak;
    const { checksum: _, ...content } = (await resumed(scenario)).journal.stored("checkpoint");
    content.entries[1].inputs += 0.01;
    content.entries[1].fine = content.entries[2].fine;
    const { result } = await resumed(scenario, sealed(content));
    const whole = await solve(scenario);
    expect(result.warnings).toContainEqual(expect.stringMatching(/another course/));
    expectSameResult(result.outputs, whole.outputs);
  });
});

// These files stand for what users have stored. They are never written again.
describe("version 1", () => {
  const stored = (name) => JSON.parse(readFileSync(new URL(`./version1/${name}.json`, import.meta.url), "utf8"));
  // Solvers may change within their tolerance, and so may their own figures.
  const expectAnswer = async ({ solves, warnings, outputs, scenario }) => {
    const whole = await solve(scenario);
    expect([solves, warnings]).toEqual([whole.solves, whole.warnings]);
    expectSameResult(outputs, whole.outputs, 1e-3);
  };

  it.each(["qmc", "smolyak"])("parts of %s still merge", async (method) => {
    await expectAnswer(await merged([2, 1].map((index) => stored(`${method}-part-${index}`))));
  });

  it.each(["mc", "mlmc", "mcmc"])("a checkpoint of %s still resumes", async (method) => {
    const checkpoint = stored(`${method}-checkpoint`);
    const { result, before, journal } = await resumed(checkpoint.scenario, checkpoint);
    expect([before > 0, journal.solves > before]).toEqual([true, true]);
    expect(result.warnings.join()).not.toMatch(/another course/);
    if (method === "mlmc")
      expect(result.diagnostics.multilevel.error).toBeLessThan(checkpoint.scenario.estimator.tolerance);
    else await expectAnswer(result);
  });
});

it("packs a long array in pieces, to the last bit", () => {
  const values = Float64Array.from({ length: 200_001 }, (_, at) => (at % 1000 ? 1 / at : Infinity));
  const packed = viaJson(pack(values.subarray(1)));
  expect(packed.pieces).toHaveLength(3);
  expect(Buffer.from(unpack(packed).buffer).equals(Buffer.from(values.slice(1).buffer))).toBe(true);
});
