import { expect, test } from "vitest";
import { falseAlarmRate, verdictOf } from "../../fields/evidence/verdict.ts";
import { inspectAll } from "../../testing/inspection.ts";

const runs = 2000;

test.each([
  ["short patches", "exponential", 2, 100],
  ["short patches and few samples", "exponential", 2, 20],
  ["one smooth patch, whose figures are the most skewed", "gaussian", 12, 20],
  ["one smooth patch and more samples", "gaussian", 12, 100],
])("an exact generator is faulted at no more than the nominal rate, with %s", async (_, model, length, samples) => {
  const input = { grid: { cells: [12, 8], size: [12, 8] }, field: { covariance: { model, length } } };
  const rates = [falseAlarmRate, 0.2];
  const alarms = [0, 0];
  for (let seed = 1; seed <= runs; seed++) {
    const estimator = { method: "mc", seed };
    const [evidence] = await inspectAll({ ...input, estimator }, [{ method: "kl", modes: 96 }], samples);
    for (const [index, rate] of rates.entries())
      alarms[index] += Number(verdictOf(evidence, rate).finding !== "agrees");
  }
  for (const [index, rate] of rates.entries())
    expect(alarms[index]).toBeLessThan(runs * rate + 3 * Math.sqrt(runs * rate));
  // Correlated lags make the rule cautious, but not blind.
  expect(alarms[1]).toBeGreaterThan((runs * rates[1]) / 10);
});
