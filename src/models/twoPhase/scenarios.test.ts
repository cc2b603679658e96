import { expect, test } from "vitest";
import type { NumberResult } from "../../engine/result.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { solve } from "../../testing/engine.ts";
import { quarterFiveSpot } from "../../testing/floods.ts";

function flood(model: object, output: object = { quantity: "oilRecovery", time: 0.8 }, estimator: object = {}) {
  return {
    grid: { cells: [8, 8], size: [1, 1] },
    field: { covariance: { model: "gaussian", variance: 0.5, length: 0.5 }, generator: { method: "kl", modes: 3 } },
    model: { type: "twoPhase", wells: quarterFiveSpot, viscosity: [1, 3], timeTolerance: 0.05, ...model },
    outputs: { it: output },
    estimator: { method: "mc", samples: 1, ...estimator },
  };
}

const pumped = { wells: [{ at: [0, 0], rate: -1 }] };
const cut = { quantity: "waterCut", time: 1 };

test.each<[object, object | undefined, RegExp]>([
  [{ residual: [0.6, 0.4] }, undefined, /residual.*too little to move/],
  [{ viscosity: [1, 1e5] }, undefined, /viscosity.*the limit is 10000/],
  [{ density: [1000, 800] }, undefined, /density.*\[nx, 1, nz\]/],
  [{ compressibility: [1e-5, 1e-4] }, undefined, /initialHead.*is needed/],
  [{ initialHead: 3 }, undefined, /initialHead.*no effect/],
  [pumped, undefined, /must balance/],
  [{ wells: [], clock: "poreVolumes" }, undefined, /clock.*nothing injects/],
  [{ initialSaturation: 1 }, undefined, /no oil to recover/],
  [{}, { ...cut, well: 0 }, /well 0.*produces nothing/],
  [{}, { ...cut, through: "east" }, /through.*nothing leaves/],
  [{}, { quantity: "saturation" }, /needs "time" or "times"/],
])("%j with %j is refused", (model, output, message) => {
  expect(() => parseScenario(flood(model, output))).toThrow(message);
});

test.each<[object, object | undefined, RegExp]>([
  [{ ...pumped, initialHead: 0, compressibility: [0.01, 0.01] }, undefined, /density had changed/],
  [{ solver: { method: "jacobi", maxIterations: 2 } }, undefined, /pressure did not converge/],
  [{ wells: [], boundaries: { west: { head: 1 } }, clock: "poreVolumes" }, undefined, /no water was entering/],
  [{}, { ...cut, time: 1e9 }, /past the limit.*time steps/],
])("%j fails with the realization and the cause", async (model, output, cause) => {
  await expect(solve(flood(model, output))).rejects.toThrow(new RegExp(`realization 0 .*${cause.source}`));
});

test("a flood that does not break through in time has no breakthrough, and says so", async () => {
  const { warnings } = await solve(flood({}, { quantity: "breakthroughTime", time: 0.05, steps: 5 }));
  expect(warnings.join()).toMatch(/"it"/);
});

test("sampling and collocation agree on the oil recovered", async () => {
  const estimate = async (estimator: object) => (await solve({ ...flood({}), estimator })).outputs.it as NumberResult;
  const reference = await estimate({ method: "tensor", points: 4 });
  const deviation = Math.sqrt(reference.variance);
  for (const estimator of [{ method: "smolyak", level: 2 }, { method: "hdmr" }])
    expect(Math.abs((await estimate(estimator)).mean - reference.mean)).toBeLessThan(0.05 * deviation);
  for (const method of ["mc", "qmc"]) {
    const { mean } = await estimate({ method, samples: 64, seed: 1 });
    expect(Math.abs(mean - reference.mean)).toBeLessThan((4 * deviation) / 8);
  }
});
