import type { Preset } from "../../preset.ts";
import { sand, site } from "../../site.ts";

const aquifer = {
  ...site,
  field: { ...sand(1, 100), generator: { method: "tiles" } },
  outputs: { logK: { quantity: "logK" } },
  estimator: { method: "mc", samples: 400 },
} satisfies Preset["scenario"];

export const largeFields: Preset[] = [
  {
    name: "endless-field",
    summary: "Pan as far as you like. Take the overlap to zero, and the tiles show.",
    scenario: { ...aquifer, title: "An aquifer without edges" },
    view: { lab: { page: "endless" } },
  },
  {
    name: "globe",
    summary: "An exact field on the sphere, which turns, and plays through time.",
    scenario: { ...aquifer, title: "A field on the globe" },
    view: { lab: { page: "globe" } },
  },
];
