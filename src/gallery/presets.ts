import type { Preset } from "./preset.ts";
import { boreholes } from "./presets/boreholes.ts";
import { burgersShocks } from "./presets/burgers.ts";
import { chainPresets } from "./presets/chains.ts";
import { anovaFlood, hdmrFlood, sixModes, stroudColumn, tensorFlux } from "./presets/collocation.ts";
import { columnPresets } from "./presets/column.ts";
import { boundaryElementsPresets } from "./presets/equations/boundaryElements.ts";
import { columnCdfPresets } from "./presets/equations/columnCdf.ts";
import { covariancePresets } from "./presets/equations/covariance.ts";
import { galerkinPresets } from "./presets/equations/galerkin.ts";
import { greenPresets } from "./presets/equations/green.ts";
import { headCdfPresets } from "./presets/equations/headCdf.ts";
import { klmePresets } from "./presets/equations/klme.ts";
import { streamlineCdfPresets } from "./presets/equations/streamlineCdf.ts";
import { faciesPresets } from "./presets/facies.ts";
import { boundedFields } from "./presets/fields/bounded.ts";
import { evidenceFields } from "./presets/fields/evidence.ts";
import { largeFields } from "./presets/fields/large.ts";
import { modePresets } from "./presets/fields/modes.ts";
import { waveletFields } from "./presets/fields/wavelets.ts";
import { waveSums } from "./presets/fields/waves.ts";
import { floodPresets } from "./presets/floods.ts";
import { buriedChannels, captureZone, fewModes, island, travelTime } from "./presets/flow.ts";
import { gradientChains } from "./presets/hamiltonian.ts";
import { multilevelColumn, multilevelTravelTime } from "./presets/multilevel.ts";
import { continuousMultiscalePresets } from "./presets/multiscale/continuous.ts";
import { mixedMultiscalePresets } from "./presets/multiscale/mixed.ts";
import { porePresets } from "./presets/multiscale/pores.ts";
import { multiscaleViewPresets } from "./presets/multiscale/views.ts";
import { observationPresets } from "./presets/observations.ts";
import { releasePresets } from "./presets/release.ts";
import { sharpPresets } from "./presets/sharp.ts";
import { solidPresets } from "./presets/solid.ts";
import { openingPreset } from "./presets/spill.ts";
import { landfill, macrodispersion, tracerTest } from "./presets/transport.ts";
import { twinExperiment } from "./presets/twin.ts";
import { waterTablePresets } from "./presets/waterTables.ts";
import type { PaperPreset } from "./published.ts";
import type { Shelf } from "./shelf.ts";

const trustHint = "Under the results, “Can I trust it?” sets sampling beside it.";

/** The gallery's parts, in its order. */
export const parts: Record<string, Shelf[]> = {
  Groundwater: [
    {
      title: "Wells and plumes",
      hint: "Drag anything on a map, or move the variance under Aquifer. Click a cell for its histogram.",
      presets: [openingPreset, captureZone, boreholes, landfill, tracerTest, macrodispersion],
    },
    {
      title: "Aquifers and flow",
      hint: "Press Pin, then change the correlation length, and compare the two runs.",
      presets: [travelTime, buriedChannels, island, fewModes],
    },
    {
      title: "Water tables, rivers and time",
      hint: "Change the wells, the recharge or the sides under Flow. Click a cell for its histogram.",
      presets: waterTablePresets,
    },
    {
      title: "Three dimensions",
      hint: "Move the slice above the maps, or turn it to a plan view.",
      presets: solidPresets,
    },
    {
      title: "Facies and channels",
      hint: "Step through the realizations on the first map, or change the facies under Aquifer.",
      presets: faciesPresets,
    },
    {
      title: "Learning from observations",
      hint: "Choose Observe, and click a map to add a measurement. The tab Data lists them all.",
      presets: [twinExperiment, ...observationPresets, gradientChains],
    },
  ],
  "Oil and soil": [
    {
      title: "Water floods",
      hint: "Press Pin, then change the viscosities under Flow, and compare the two runs.",
      presets: floodPresets,
    },
    {
      title: "Soils and floods in a column",
      hint: "Step through the realizations beside the profile, or change the physics under Model.",
      presets: columnPresets,
    },
  ],
  "Methods from the papers": [
    {
      title: "Random fields",
      hint: "Step through the realizations on the first map. Lab checks the field against its covariance.",
      presets: [evidenceFields, largeFields, waveSums, waveletFields, modePresets, boundedFields].flat(),
    },
    {
      title: "Multilevel sampling",
      hint: "Halve the tolerance under Method, and see what that costs.",
      presets: [multilevelTravelTime, multilevelColumn, burgersShocks],
    },
    {
      title: "Collocation",
      hint: "Race sets the rule against sampling. The tab Method has its options.",
      presets: [sixModes, tensorFlux, stroudColumn, anovaFlood, hdmrFlood],
    },
    {
      title: "Equations for the moments",
      hint: trustHint,
      presets: [klmePresets, covariancePresets, greenPresets, galerkinPresets, boundaryElementsPresets].flat(),
    },
    {
      title: "Equations for the CDF",
      hint: trustHint,
      presets: [headCdfPresets, streamlineCdfPresets, columnCdfPresets].flat(),
    },
    {
      title: "Multiscale solvers",
      hint: "The solver's options are under Flow.",
      presets: [continuousMultiscalePresets, mixedMultiscalePresets, multiscaleViewPresets, porePresets].flat(),
    },
    {
      title: "Markov chains",
      hint: "Compare the posterior's maps with the prior's. The chains' traces are below them.",
      presets: chainPresets,
    },
    { title: "Sharp maps and release histories", presets: [...sharpPresets, ...releasePresets] },
  ],
};

export const shelves: Shelf[] = Object.values(parts).flat();

export const presets: Preset[] = shelves.flatMap((shelf) => shelf.presets);

export const papers = presets.filter((preset): preset is PaperPreset => "published" in preset);
