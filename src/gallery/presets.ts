import type { Preset } from "./preset.ts";
import { boreholes } from "./presets/boreholes.ts";
import { burgersShocks } from "./presets/burgers.ts";
import { anovaFlood, hdmrFlood, sixModes, stroudColumn, tensorFlux } from "./presets/collocation.ts";
import { columnPresets } from "./presets/column.ts";
import { faciesPresets } from "./presets/facies.ts";
import { floodPresets } from "./presets/floods.ts";
import { buriedChannels, captureZone, fewModes, island, travelTime } from "./presets/flow.ts";
import { multilevelColumn, multilevelTravelTime } from "./presets/multilevel.ts";
import { solidPresets } from "./presets/solid.ts";
import { openingPreset } from "./presets/spill.ts";
import { landfill, macrodispersion, tracerTest } from "./presets/transport.ts";
import { waterTablePresets } from "./presets/waterTables.ts";
import type { PaperPreset } from "./published.ts";

const byLevels = [multilevelTravelTime, multilevelColumn, burgersShocks];
const byCollocation = [sixModes, tensorFlux, stroudColumn, anovaFlood, hdmrFlood];

/** By heading, in the gallery's order. */
export const shelves: Record<string, Preset[]> = {
  "Wells and plumes": [openingPreset, captureZone, boreholes, landfill, tracerTest, macrodispersion],
  "Aquifers and flow": [travelTime, buriedChannels, island, fewModes],
  "Columns: unsaturated flow and floods": columnPresets,
  "Facies and channels": faciesPresets,
  "Water floods": floodPresets,
  "In three dimensions": solidPresets,
  "Water tables, rivers and time": waterTablePresets,
  "From the papers: multilevel sampling": byLevels,
  "From the papers: collocation": byCollocation,
};

export const presets: Preset[] = Object.values(shelves).flat();

export const papers = presets.filter((preset): preset is PaperPreset => "published" in preset);
