import type { Grid } from "../../../../math/grid.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import type { Profile } from "./profile.ts";

/** An end of the column that a shock runs toward, and would come back from. */
export interface Wall {
  side: "west" | "east";
  /** From the interface. */
  distance: number;
  /** The shock has arrived where the size of the wall's pace is below this. */
  speed: number;
}

/** The outlet is none: it opens into more rock, and sends nothing back. */
export function wallsOf(model: ColumnFlood, { origin: [west], size: [length] }: Grid, { waves }: Profile): Wall[] {
  const distance = (model.interface ?? west) - west;
  const walls: Wall[] = [
    { side: "west", distance, speed: -waves.back.speed },
    { side: "east", distance: length - distance, speed: model.rate > 0 ? 0 : waves.front.speed },
  ];
  return walls.filter(({ speed }) => speed > 0);
}
