import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Preset } from "../preset.ts";
import { regionalFlow, sand, site } from "../site.ts";

export const hiddenAquifer = { seed: 3, revealed: false };

/** What its wells read, from west to east. The page reads them afresh; the command line takes them from here. */
// biome-ignore format: a table
const heads = [
  58.3502, 58.5414, 58.2659, 57.2356, 57.4408, 57.6321, 56.1446, 56.0055, 56.0567, 53.3016, 53.671, 54.0936,
];

/** With so many of twelve wells, which stand in columns of three. */
export function twinSite(title: string, wells: number): ScenarioInput {
  return {
    ...site,
    title,
    grid: { ...site.grid, cells: [64, 32] },
    field: sand(1, 300),
    model: regionalFlow,
    outputs: {
      logK: { quantity: "logK" },
      head: { quantity: "head" },
      arrival: { quantity: "travelTime", from: [200, 500] },
    },
    observations: heads.slice(0, wells).map((value, well) => ({
      quantity: "head",
      at: [400 * (Math.floor(well / 3) + 1), 200 + 300 * (well % 3)],
      value,
      error: 0.05,
    })),
  };
}

export const twinExperiment: Preset = {
  name: "twin-experiment",
  summary: "An aquifer is hidden, and six wells read it. Place more, then reveal how much of it you have found.",
  scenario: { ...twinSite("Find the hidden aquifer", 6), estimator: { method: "esmda" } },
  view: { twin: hiddenAquifer },
};
