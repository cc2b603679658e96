import type { Device } from "../backend/device.ts";
import { methodOf } from "../estimators/estimators.ts";
import { fieldDiagnosticsOf } from "../fields/facies/diagnostics.ts";
import type { FieldDiagnostics } from "../fields/generators/generator.ts";
import { planTiles } from "../fields/generators/tiles/plan.ts";
import { bindStream, type Fill } from "../fields/generators/tiles/stream.ts";
import { deviationOf, planRequestOf } from "../fields/plans.ts";
import { openFieldSource, planOf } from "../fields/source.ts";
import { streamingObstacles } from "../scenario/fieldScenario.ts";
import type { Scenario } from "../scenario/schema.ts";

/** The ln K of one member of a scenario's ensemble, set up but not yet drawn. */
interface PreparedMember {
  diagnostics: FieldDiagnostics;
  warnings: string[];
  fill: Fill;
}

function streamed(
  device: Device,
  { grid, field, estimator: { seed } }: Scenario,
  realization: number,
): PreparedMember | undefined {
  const [request, { generator, mean }] = [planRequestOf(grid, field), field];
  if (!request || "layout" in request || generator.method !== "tiles" || typeof mean !== "number") return undefined;
  const { data, diagnostics, warnings } = planTiles(request.grid, request.covariance, generator);
  const member = { mean, deviation: deviationOf(field), seed, realization };
  return { diagnostics, warnings, fill: bindStream(device, data, member) };
}

async function whole(device: Device, scenario: Scenario, realization: number): Promise<PreparedMember> {
  const { grid, field, estimator, precision } = scenario;
  const plan = await planOf(grid, field);
  const randomness = { plan, seed: estimator.seed, design: methodOf(estimator).design?.(estimator, scenario) };
  const source = await openFieldSource(device, grid, field, randomness);
  return {
    diagnostics: plan ? fieldDiagnosticsOf(grid, field, plan) : {},
    warnings: plan?.warnings ?? [],
    async *fill(store): AsyncGenerator<number> {
      const [map] = await source(realization);
      store.write(0, precision === "single" ? Float32Array.from(map) : map);
      yield 1;
    },
  };
}

/** Tile by tile where that is possible, and otherwise whole. */
export async function prepareMember(device: Device, scenario: Scenario, realization: number): Promise<PreparedMember> {
  const tiled = streamingObstacles(scenario).length === 0 ? streamed(device, scenario, realization) : undefined;
  return tiled ?? whole(device, scenario, realization);
}
