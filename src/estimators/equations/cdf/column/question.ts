import type { Grid } from "../../../../math/grid.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import type { Frame } from "./frames.ts";
import type { Wall } from "./walls.ts";

/** What a law of the pace is asked. */
export interface Question {
  model: ColumnFlood;
  grid: Grid;
  frames: Frame[];
  walls: Wall[];
  lastTime: number;
}

/** What it says besides the frames. */
export interface Findings {
  /** That a shock has reached a wall by the last time. */
  wallChance: number;
  figures: Record<string, number>;
  warnings: string[];
}
