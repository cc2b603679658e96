import { expose } from "comlink";
import { meanFieldScenario } from "../../gallery/fittedScenario.ts";
import { interpretGrid } from "../../io/grids/interpret.ts";
import type { GridChoices } from "../../io/grids/types.ts";
import { guessChoices } from "../../io/points/guess.ts";
import { interpretPoints } from "../../io/points/interpret.ts";
import {
  interpretObservations,
  type ObservationChoices,
  type TableObservations,
} from "../../io/points/observations.ts";
import { readSiteFile, type SiteFile } from "../../io/site/file.ts";
import { refuseFile } from "../../io/site/rules.ts";
import { refuseOversized } from "../../io/text.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { fitted } from "./fitted.ts";
import { previewOf } from "./preview.ts";
import type { Doubt, Fitted, Fitting, Preview, Reading } from "./protocol.ts";

/** A worker serves one file, so its options alone tell whether it must be read again. */
let known: { key: string; site: SiteFile } | undefined;

async function contentOf({ file, options }: Pick<Reading, "file" | "options">): Promise<SiteFile> {
  const key = JSON.stringify(options);
  refuseOversized(file.size, (cause) => refuseFile(`Cannot read ${file.name}: ${cause}.`));
  if (known?.key !== key)
    known = { key, site: await readSiteFile(new Uint8Array(await file.arrayBuffer()), file.name, options) };
  return known.site;
}

const api = {
  async preview(reading: Reading): Promise<Preview> {
    return previewOf(await contentOf(reading), reading.chosen);
  },

  async fit(reading: Reading, fitting: Fitting): Promise<Fitted> {
    const { name, table } = (await contentOf(reading)) as SiteFile<"table">;
    const { points, units } = interpretPoints(table, guessChoices(table, reading.chosen));
    return fitted(points, fitting, { title: name, units, thickness: reading.chosen.thickness });
  },

  async observations(file: File, scenario: Scenario, choices: ObservationChoices): Promise<TableObservations> {
    const { table } = (await contentOf({ file, options: { kind: "table" } })) as SiteFile<"table">;
    return interpretObservations(table, scenario, choices);
  },

  async meanField(reading: Reading, doubt: Doubt): Promise<Scenario> {
    const { name, raster } = (await contentOf(reading)) as SiteFile<"grid">;
    const field = interpretGrid(raster, reading.chosen as GridChoices);
    if ("needs" in field) refuseFile(field.needs[0].message);
    const covariance = doubt.variance ? ({ model: "exponential", ...doubt } as const) : undefined;
    return parseScenario(meanFieldScenario(field, { title: name, thickness: reading.chosen.thickness }, covariance));
  },
};

export type SiteApi = typeof api;

expose(api);
