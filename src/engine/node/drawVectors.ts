import * as z from "zod";
import { vectorGenerator } from "../../fields/vectors/generators.ts";
import { vectorLawOf } from "../../fields/vectors/law.ts";
import { vectorOptionsSchema } from "../../fields/vectors/options.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { seedOf } from "../inspect/subject.ts";
import { parseRequest } from "./request.ts";

const requestSchema = z.strictObject({
  ...vectorOptionsSchema.omit({ samples: true }).shape,
  shortestWave: z.number().positive().optional(),
});

export type VectorRequest = z.input<typeof requestSchema>;

export interface Vectors {
  /** At any point, in the grid's coordinates. Both have an entry for each of its axes. */
  at(point: number[]): number[];
  warnings: string[];
}

/** One realization of an isotropic vector field with the scenario's covariance and seed. */
export function drawVectors(input: ScenarioInput, request: VectorRequest = {}): Vectors {
  const [scenario, options] = [parseScenario(input), parseRequest(requestSchema, request)];
  const law = vectorLawOf(scenario.grid, scenario.field.covariance, options.spectrum);
  const { draw, warnings } = vectorGenerator(law, options);
  const field = draw(branchSeed(seedOf(scenario), options.realization), options.shortestWave);
  function at(point: number[]): number[] {
    if (point.length !== law.dimensions || !point.every(Number.isFinite))
      throw new RangeError(`a point must be ${law.dimensions} finite numbers, not ${JSON.stringify(point)}`);
    const [x, y, z = 0] = scenario.grid.origin.map((corner, axis) => point[axis] - corner);
    return field([x, y, z]).slice(0, law.dimensions);
  }
  return { at, warnings: [...law.notes, ...warnings] };
}
