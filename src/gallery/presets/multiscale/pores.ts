import type { Preset } from "../../preset.ts";
import { sand, site } from "../../site.ts";

export const porePresets: Preset[] = [
  {
    name: "clogging-pores",
    summary: "Two solutes meet among grains and seal the pores between them. After Tartakovsky et al. (2008).",
    // The page of pores has settings of its own. This is what closing it leaves.
    scenario: {
      ...site,
      title: "Pores that clog: a pore/Darcy hybrid",
      field: sand(1, 100),
      outputs: { logK: { quantity: "logK" } },
      estimator: { method: "mc", samples: 400 },
    },
    view: { lab: { page: "pores" } },
  },
];
