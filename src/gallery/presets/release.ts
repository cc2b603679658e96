import type { CaseName } from "../../estimators/release/cases.ts";
import type { Preset } from "../preset.ts";
import { sand, site } from "../site.ts";

function releasePreset(name: CaseName, title: string, summary: string): Preset {
  return {
    name: `release-${name}`,
    summary,
    // The page has settings of its own. This scenario is what closing it leaves.
    scenario: {
      ...site,
      title,
      field: sand(1, 100),
      outputs: { logK: { quantity: "logK" } },
      estimator: { method: "mc", samples: 400 },
    },
    view: { lab: { page: "release", release: { case: name } } },
  };
}

export const releasePresets: Preset[] = [
  releasePreset(
    "reactive",
    "A release from breakthrough curves",
    "Three noisy sensors tell where a reacting plume began. After Barajas-Solano et al. (2019).",
  ),
  releasePreset(
    "linear",
    "Accelerating hybrid Monte Carlo",
    "Two sensors on a ring. Change the acceleration, and watch the chains mix. After Barajas-Solano et al. (2019).",
  ),
  releasePreset(
    "snapshot",
    "A release from one snapshot",
    "One noisy profile of a reacting plume, run backward in time. After Barajas-Solano (2013).",
  ),
];
