import { execFileSync } from "node:child_process";
import { inTurns, pathOf, printTable } from "./measure.mjs";

function command(model, samples) {
  const flags = ["sphere", "--model", model, "--samples", String(samples), "--json"];
  const start = performance.now();
  const { evidence } = JSON.parse(execFileSync(process.execPath, [pathOf("../dist/node/cli.js"), ...flags]));
  return { seconds: (performance.now() - start) / 1000, ...evidence };
}

export function benchSphere() {
  const models = ["exponential", "cauchy", "matern"];
  const timed = (samples, key) =>
    inTurns(
      models.map((model) => () => command(model, samples)),
      key,
    );
  const [first, further] = [timed(1, "seconds"), timed(100, "secondsPerSample")];
  printTable(
    "A sphere of 360 × 180 nodes, on one thread",
    models.map((Model, index) => ({
      Model,
      "Set-up, s": first[index].setUpSeconds,
      "Whole command for one sample, s": first[index].seconds,
      "Each further sample, ms": 1000 * further[index].secondsPerSample,
    })),
  );
}
