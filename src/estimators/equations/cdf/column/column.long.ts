// Prints the tables of docs/methods/estimators/saturation-cdf.md.
import { expect, test } from "vitest";
import { floodOf, gapsBetween, gapsFromGodunov, roughRock, sealedColumn } from "../../../../testing/columnFlood.ts";
import { solve } from "../../../../testing/engine.ts";

const inTime = { correlationTime: 0.1, duration: 0.3, modes: 100 };
const squared = (variance: number) => ({ randomRate: { law: "square", variance, ...inTime } });
const lognormal = (variation: number) => ({ randomRate: { law: "lognormal", variation, ...inTime } });
const rock = (law: string, variance: number) => ({ randomPorosity: { law, variance, length: 0.5, modes: 100 } });

test.each([
  ["horizontal", roughRock, 0.3],
  ["random rate", squared(0.25), 0.3],
  ["updip", { ...roughRock, dip: 90 }, 0.3],
  ["downdip", { ...roughRock, dip: -90, interface: 0.3 }, 0.03],
  ["sealed", { ...roughRock, ...sealedColumn }, 0.6],
])("against 256 of Godunov's floods: %s", async (name, model, time) => {
  const gaps = [];
  for (const cells of [100, 400]) gaps.push(await gapsFromGodunov(model, time, cells, 256));
  console.log(name, ...gaps.flatMap(({ mean, cdf }) => [mean.mean.toFixed(4), cdf.mean.toFixed(4)]));
  expect(gaps[1].mean.mean).toBeLessThan(gaps[0].mean.mean / 2);
  expect(gaps[1].cdf.mean).toBeLessThan(0.01);
});

test.each([
  ...[1e-5, 1e-4, 1e-3, 2e-3, 4e-3].map((variance) => rock("gaussian", variance)),
  ...[0.05, 0.5].map((variance) => rock("arctangent", variance)),
  ...[0.1, 0.5].map(squared),
  ...[0.4, 0.8, 1.5].map(lognormal),
])("the low-order approximation is within 0.03, or warns: %j", async (model) => {
  const lowOrder = floodOf(model, 0.3, { columnLaw: "lognormal" });
  const { cdf, mean } = await gapsBetween(floodOf(model, 0.3), lowOrder);
  console.log(JSON.stringify(model), cdf.worst.toFixed(3), mean.worst.toFixed(4));
  expect((await solve(lowOrder)).warnings.length > 0).toBe(cdf.worst > 0.03);
});

async function processorSeconds(scenario: object): Promise<number> {
  const before = process.cpuUsage();
  await solve(scenario);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

test.each([
  ["horizontal", roughRock, 0.3],
  ["sealed", { ...roughRock, ...sealedColumn }, 0.6],
])("both laws take less of the processor than as many floods: %s", async (name, model, time) => {
  const seconds = [];
  for (const estimator of [{ columnLaw: "lognormal" }, { columnDraws: 4096 }, { method: "qmc", samples: 4096 }])
    seconds.push(await processorSeconds(floodOf(model, time, estimator, 400)));
  console.log(name, ...seconds.map((value) => value.toPrecision(2)));
  expect(Math.max(seconds[0], seconds[1])).toBeLessThan(seconds[2]);
});
