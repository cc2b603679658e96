import type { Preset } from "../../preset.ts";
import { site } from "../../site.ts";

/** The spectrum of Kramer, Kurbanmuradov and Sabelfeld (2005): k^(−5/3), with no wave longer than one length. */
const fractalAquifer = {
  ...site,
  field: { mean: 3, covariance: { model: "fractal", variance: 1, length: 1000 }, generator: { method: "wavelet" } },
  outputs: { logK: { quantity: "logK" } },
  estimator: { method: "mc", samples: 400 },
} satisfies Preset["scenario"];

export const waveletFields: Preset[] = [
  {
    name: "fractal-zoom",
    summary: "Dive from 1,000 km to a tenth of a millimetre in one field, and see which methods run out of detail.",
    scenario: { ...fractalAquifer, title: "One field across ten decades" },
    view: { lab: { page: "zoom" } },
  },
  {
    name: "wavelet-aquifer",
    summary: "Patches of every size, drawn octave by octave and checked against their variogram.",
    scenario: { ...fractalAquifer, title: "A fractal aquifer from wavelets" },
    view: { lab: { page: "inspect" } },
  },
];
