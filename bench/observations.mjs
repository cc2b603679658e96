import { inTurns, printTable, runAlone, square } from "./measure.mjs";

const heads = Array.from({ length: 25 }, (_, well) => {
  const at = [((well % 5) + 0.5) / 5, (Math.floor(well / 5) + 0.5) / 5];
  return { quantity: "head", at, value: 0, error: 0.01 };
});

export async function benchSmoother() {
  const { twin } = await import(new URL("../dist/node/index.js", import.meta.url));
  const site = { ...square(64, 1), outputs: { logK: { quantity: "logK" }, head: { quantity: "head" } } };
  const { observations } = await twin({ ...site, observations: heads });
  const scenario = { ...site, observations, estimator: { method: "esmda", samples: 500 } };
  const runs = inTurns(
    [1, 2].map((threads) => () => runAlone(scenario, threads)),
    "seconds",
  );
  printTable(
    "`esmda`: 500 members, 25 heads, 64² cells and 6 steps",
    runs.map(({ seconds, rate, diagnostics }, index) => ({
      Threads: index + 1,
      Solves: rate * seconds,
      Seconds: seconds,
      "Mean square misfit": diagnostics.smoother.misfits.at(-1),
    })),
  );
}
