import { expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { withEngine } from "../../testing/engine.ts";
import { fedColumn, meanInletHead } from "../../testing/lognormal.ts";
import { parseRace } from "./entries.ts";
import { race } from "./race.ts";

/** The standings once a condition holds. With no limit on time, the test does not depend on the machine's speed. */
function raceUntil(scenario, options, holds) {
  return withEngine(async (engine) => {
    for await (const standings of race(
      engine,
      parseScenario(scenario),
      { seconds: 1000, ...options },
      { backend: "wasm" },
    )) {
      if (holds(standings) || standings.done) return standings;
    }
  });
}

const everyoneHas = (attempts, solves) => (standings) =>
  standings.methods.every((method) => method.refusal || method.attempts.length >= attempts) &&
  Object.values(standings.references).every((reference) => reference?.solves >= solves);

test("the reference is right, and samplers' errors match their own error bars", { tags: ["slow"] }, async () => {
  const { references, methods, truncation } = await raceUntil(
    fedColumn(32),
    { methods: ["mc", "qmc", "mlmc"] },
    everyoneHas(3, 4096),
  );
  const { value, standardError } = references.full;
  expect(Math.abs(value - meanInletHead(32))).toBeLessThan(4 * standardError);
  expect(truncation).toBeUndefined();
  for (const { attempts } of methods) {
    const last = attempts[2];
    expect(last.error).toBe(Math.abs(last.value - value));
    expect(last.error).toBeLessThan(4 * Math.hypot(last.estimatedError, standardError));
  }
  expect(methods[0].attempts.slice(0, 3).map(({ solves }) => solves)).toEqual([16, 32, 64]);
});

test("truncation error is told apart from quadrature error", async () => {
  const scenario = {
    ...fedColumn(32),
    outputs: {
      y: {
        quantity: "logK",
        over: [
          [0, 0],
          [0.25, 1],
        ],
      },
    },
  };
  const options = { methods: ["mc", "smolyak"], statistic: "variance", modes: 1 };
  const { references, truncation, methods } = await raceUntil(scenario, options, everyoneHas(1, 4096));
  let exact = 0;
  for (let i = 0; i < 8; i++) for (let j = 0; j < 8; j++) exact += Math.exp(-Math.abs(i - j) / 32 / 0.3) / 64;
  expect(methods.map(({ field }) => field)).toEqual(["full", "truncated"]);
  expect(Math.abs(references.full.value - exact)).toBeLessThan(4 * references.full.standardError);
  // The output is linear in the mode, so the rule is exact for it.
  const [{ value, error }] = methods[1].attempts;
  expect(error).toBeLessThan(4 * references.truncated.standardError);
  expect(Math.abs(truncation.error - (value - exact))).toBeLessThan(4 * truncation.standardError);
  expect(truncation.error).toBeLessThan(-0.3);
});

test("a method that cannot run says why, and the others go on", async () => {
  const column = fedColumn(64);
  const scenario = { ...column, field: { ...column.field, generator: { method: "kl", modes: 40 } } };
  const { methods } = await raceUntil(scenario, { methods: ["tensor", "mc"] }, everyoneHas(1, 1));
  expect(methods[0].refusal).toMatch(/points/);
  expect(methods[1].attempts.length).toBeGreaterThan(0);
});

test("a scenario's own equations join by default, and meet the reference while the variance is small", async () => {
  const column = fedColumn(16);
  const covariance = { ...column.field.covariance, variance: 0.01 };
  const field = { ...column.field, covariance, generator: { method: "kl", modes: 3 } };
  const scenario = { ...column, field, estimator: { method: "moments" } };
  expect(parseRace({}, parseScenario(scenario)).methods).toEqual(["mc", "qmc", "mlmc", "smolyak", "moments"]);
  const { methods } = await raceUntil(scenario, { methods: ["moments", "galerkin"] }, everyoneHas(2, 1024));
  const [first, second] = methods[0].attempts;
  expect(second.error).toBeLessThan(first.error / 10);
  for (const { field, attempts } of methods) {
    expect(field).toBe("truncated");
    expect(attempts[1].error / attempts[1].value).toBeLessThan(1e-3);
    expect(attempts[1].cost).toBeGreaterThanOrEqual(attempts[1].solves);
  }
});

test.each([
  [{ methods: ["mc", "best"] }, /methods\[1\]: must be mc, .* not "best"/],
  [{ output: "absent" }, /output: no output is named "absent"/],
  [{ secnds: 1 }, /secnds/],
  [{ seconds: 0 }, /seconds/],
])("refuses %j", async (options, message) => {
  await expect(raceUntil(fedColumn(8), options, () => true)).rejects.toThrow(message);
});
