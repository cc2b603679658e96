import { openWasmDevice } from "../backend/wasm/device.ts";
import { sharpProblems } from "../estimators/sharp/checks.ts";
import { invert } from "../estimators/sharp/invert.ts";
import type { SharpOptions } from "../estimators/sharp/options.ts";
import type { SharpMap } from "../estimators/sharp/report.ts";
import { planOf } from "../fields/source.ts";
import { parseScenario, refuse } from "../scenario/parse.ts";
import type { Scenario, ScenarioInput } from "../scenario/schema.ts";
import { replay } from "./replay.ts";
import { drawTwin } from "./twin.ts";
import type { Realization } from "./types.ts";

/** The scenario's estimator plays no part, so what it would refuse, such as SNESIM, is no obstacle. */
export const withoutEstimator = { estimator: { method: "mc" } } as const;

/** As the engine's, but on this thread. */
async function realization(scenario: Scenario, index: number): Promise<Realization> {
  const { precision, grid, field, estimator } = scenario;
  const recipe = { experiment: scenario, plan: await planOf(grid, field), seed: estimator.seed };
  const device = await openWasmDevice(precision);
  return replay(device, recipe, index).finally(() => device.dispose());
}

/** One best map of ln K with sharp edges, and a smooth one beside it, after each iteration. */
export async function* growSharpMap(input: ScenarioInput, options: SharpOptions): AsyncGenerator<SharpMap> {
  const scenario = parseScenario({ ...input, ...withoutEstimator });
  refuse(sharpProblems(scenario, options));
  const twin =
    options.twin === undefined
      ? undefined
      : await drawTwin({ realization }, { ...scenario, outputs: {} }, options.twin);
  const { observations } = twin ?? scenario;
  const device = await openWasmDevice("double");
  try {
    yield* invert(device, { ...scenario, observations }, options, twin?.truth.logK);
  } finally {
    device.dispose();
  }
}
