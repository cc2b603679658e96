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

const byLevels = [multilevelTravelTime, multilevelColumn, burgersShocks];
const byCollocation = [sixModes, tensorFlux, stroudColumn, anovaFlood, hdmrFlood];

/** By heading, in the gallery's order. */
export const shelves: Record<string, Preset[]> = {
  "Wells and plumes": [openingPreset, captureZone, boreholes, landfill, tracerTest, macrodispersion],
  "Aquifers and flow": [travelTime, buriedChannels, island, fewModes],
  "Random fields": [evidenceFields, largeFields, waveSums, waveletFields, modePresets, boundedFields].flat(),
  "Columns: unsaturated flow and floods": columnPresets,
  "Facies and channels": faciesPresets,
  "Water floods": floodPresets,
  "In three dimensions": solidPresets,
  "Water tables, rivers and time": waterTablePresets,
  "Learning from observations": [
    twinExperiment,
    ...observationPresets,
    ...chainPresets,
    gradientChains,
    ...sharpPresets,
  ],
  "From the papers: multilevel sampling": byLevels,
  "From the papers: collocation": byCollocation,
  "From the papers: equations for the moments": [
    ...klmePresets,
    ...covariancePresets,
    ...greenPresets,
    ...galerkinPresets,
    ...boundaryElementsPresets,
  ],
  "From the papers: equations for the CDF": [...headCdfPresets, ...streamlineCdfPresets, ...columnCdfPresets],
  "From the papers: multiscale": [
    ...continuousMultiscalePresets,
    ...mixedMultiscalePresets,
    ...multiscaleViewPresets,
    ...porePresets,
  ],
  "From the papers: release histories": releasePresets,
};

export const presets: Preset[] = Object.values(shelves).flat();

export const papers = presets.filter((preset): preset is PaperPreset => "published" in preset);
