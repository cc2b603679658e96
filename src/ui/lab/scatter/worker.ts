import { expose } from "comlink";
import type { Evidence } from "../../../fields/evidence/evidence.ts";
import { type Ensemble, ensembleOf } from "../../../fields/scatter/ensemble.ts";
import { evidenceOf } from "../../../fields/scatter/evidence.ts";
import { type Choice, laidOut } from "../../../fields/scatter/layouts.ts";
import type { ScatterOptions, Trials } from "../../../fields/scatter/options.ts";
import { ScatteredField } from "../../../fields/scatter/scatter.ts";
import { omissionsOf, optionsOf } from "../../../fields/scatter/subjects.ts";
import type { Point } from "../../../math/grid.ts";
import type { Scenario } from "../../../scenario/schema.ts";

export interface Request extends Choice, Pick<ScatterOptions, "bound" | "method"> {
  scenario: Scenario;
}

export interface Drawing {
  points: Point[];
  values: Float64Array;
  evidence: Evidence;
  acceptanceRate?: number;
  notes: string[];
}

type Prepared = Pick<Drawing, "points" | "notes"> & { field: ScatteredField };

const evidenceSamples = 400;

function prepare({ scenario, bound, method, ...choice }: Request): Prepared {
  const { grid, field } = scenario;
  const { scatter, points } = laidOut(grid, field, choice);
  const notes = choice.covariance === "scenario" ? omissionsOf(field) : [];
  return { points, notes, field: new ScatteredField(scatter, { ...optionsOf(scenario), bound, method }) };
}

/** Kept, so that another realization comes at once. */
let latest: { key: string; field: ScatteredField; drawing: Omit<Drawing, "values"> } | undefined;

const api = {
  draw(request: Request, sample: number): Drawing {
    const key = JSON.stringify(request);
    if (latest?.key !== key) {
      const start = performance.now();
      const { field, ...rest } = prepare(request);
      const evidence = evidenceOf(field, evidenceSamples, (performance.now() - start) / 1000);
      latest = { key, field, drawing: { ...rest, evidence, acceptanceRate: field.sampler.acceptanceRate } };
    }
    return { ...latest.drawing, values: latest.field.draw(sample) };
  },
  ensemble: (request: Request, trials: Trials): Ensemble => ensembleOf(prepare(request).field, trials),
};

export type ScatterApi = typeof api;
expose(api);
