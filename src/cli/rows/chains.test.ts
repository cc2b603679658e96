import { expect, test } from "vitest";
import { solve } from "../../testing/engine.ts";
import { threeHeads } from "../../testing/threeHeads.ts";
import { summary } from "../summary.ts";

async function summaryOf(estimator: object): Promise<string> {
  return summary(await solve({ ...threeHeads, estimator: { samples: 80, chains: 4, warmUp: 20, ...estimator } }), "");
}

test("a summary of chains has their verdict, levels and telescope", async () => {
  const text = await summaryOf({ method: "multilevelMcmc", telescope: true });
  expect(text).toMatch(/Chains: NOT CONVERGED\n.*effective samples +R-hat\n {2}misfit/);
  expect(text).toMatch(/4 chains of 20 states, after 20 of warm-up/);
  // The starts, the warm-up and the kept turns all go through the first level.
  expect(text).toMatch(/8 × 4 cells +164 +80 +\d+/);
  expect(text).toMatch(/sum +coarsest level +correction 1\n {2}head/);
});

test("a summary of SAMC has its bands, and one of annealing its best weights", async () => {
  expect(await summaryOf({ method: "samc", bands: 2 })).toMatch(/posterior probability\n {2}0 +[\d.]+% +[\d.]+%/);
  const annealed = await summaryOf({ method: "samc", annealed: true });
  expect(annealed).toMatch(/Most probable aquifer\n {2}weights +\S+, \S+, \S+\n/);
  expect(annealed).not.toMatch(/R-hat/);
});
