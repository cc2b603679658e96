import * as z from "zod";
import { number, point } from "../definition/values.ts";
import { raceSchema } from "../engine/race/options.ts";
import { axisNames } from "../math/grid.ts";
import { parseScenario } from "../scenario/parse.ts";
import { type Scenario, type ScenarioInput, scenarioSchema } from "../scenario/schema.ts";

export const deepestZoom = 64;

/** How a scenario is shown. Links hold it, so these keys are published: see docs/teaching.md. */
export const viewSchema = z.object({
  output: z.string().optional(),
  time: number.optional(),
  spread: z.enum(["standardDeviation", "variance", "standardError"]).default("standardDeviation"),
  probability: z.enum(["above", "below"]).default("above"),
  threshold: number.optional(),
  realization: z.int().min(0).max(1e9).default(0),
  background: z.enum(["logK", "output"]).default("logK"),
  cell: point.optional(),
  slice: z.object({ axis: z.enum(axisNames), at: number.optional() }).optional(),
  zoom: z.object({ centre: point, factor: z.number().min(1).max(deepestZoom) }).optional(),
  pinned: scenarioSchema.optional(),
  pinnedFollows: z.boolean().optional(),
  compare: z.enum(["mean", "spread", "probability"]).default("mean"),
  caption: z.string().max(2000).optional(),
  lesson: z.string().optional(),
  paper: z.string().optional(),
  twin: z.object({ seed: z.int().min(0).max(1e9).default(1), revealed: z.boolean().default(false) }).optional(),
  /** Each page of the lab checks its own settings, once it is loaded. */
  lab: z.looseObject({ page: z.string() }).optional(),
  race: z.object(raceSchema.shape).optional(),
});

export type View = z.output<typeof viewSchema>;

/** All that a link holds. */
export interface Experiment {
  scenario: Scenario;
  view: View;
}

export interface ExperimentInput {
  scenario: ScenarioInput;
  view?: z.input<typeof viewSchema>;
}

export function parseExperiment({ scenario, view }: { scenario: unknown; view?: unknown }): Experiment {
  const shown = viewSchema.parse(view ?? {});
  return { scenario: parseScenario(scenario), view: { ...shown, pinned: shown.pinned && parseScenario(shown.pinned) } };
}
