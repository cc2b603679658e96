import type { Problem } from "../definition/errors.ts";
import type { Grid } from "../math/grid.ts";
import type { Need } from "./outputs.ts";
import type { Experiment } from "./simulator.ts";

/** What checks, estimators and the engine know of a model. Every page loads it, so its `Simulation` is apart. */
export interface ModelDefinition<Model> {
  /** It is solved in TypeScript, so a GPU is not used: WASM draws its field, if it has one, and keeps its statistics. */
  isOnHost?: boolean;
  /** It is one-dimensional, on a grid of `[n, 1]` cells. */
  isColumn?: boolean;
  /** Which quantities it has. Without "field" it takes no aquifer. */
  offers(model: Model): Need[];
  /** Those of them that do not change with time. */
  steady?(model: Model): Need[];
  /** How many random inputs it has of its own. They follow the field's, and have the same law. */
  inputs?(model: Model): number;
  /** The correlation lengths of its own random fields. */
  lengths?(model: Model): number[];
  /** For a bounded leading input: the probability below a share of its range. */
  chanceBelow?(model: Model, share: number): number;
  /** Paths start at the scenario. */
  problems(model: Model, experiment: Experiment): Problem[];
  /** The same on a coarser grid, where that is not the model itself. */
  onGrid?(model: Model, grid: Grid): Model;
  /** Roughly, for one realization on one thread, apart from its field and its maps' statistics. */
  nanoseconds(model: Model, experiment: Experiment): number;
}
