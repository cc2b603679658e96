import { expose } from "comlink";
import { browserPlatform } from "../../../engine/browser/platform.ts";
import { type Inspection, type InspectOptions, inspect } from "../../../engine/inspect/inspect.ts";
import type { Grid } from "../../../math/grid.ts";
import { cut, planeOf } from "../../../math/plane.ts";
import type { Scenario } from "../../../scenario/schema.ts";

/** With the grid of its examples, which outlast a change of scenario. */
export type InspectNews = Inspection & { grid: Grid };

const api = {
  /** Of a block, the examples are the middle layer. */
  async inspect(scenario: Scenario, options: InspectOptions, report: (news: InspectNews) => void): Promise<void> {
    const plane = planeOf(scenario.grid);
    for await (const inspection of inspect(browserPlatform, scenario, options)) {
      const generators = inspection.generators.map((one) => ({
        ...one,
        example: one.example && cut(plane, one.example),
      }));
      await report({ ...inspection, generators, grid: scenario.grid });
    }
  },
};

export type InspectApi = typeof api;
expose(api);
