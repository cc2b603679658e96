import { expose } from "comlink";
import type { ReleaseInput } from "../../../estimators/release/options.ts";
import { type ReleaseUpdate, streamRelease } from "../../../estimators/release/reconstruct.ts";
import { type ReadingChoices, readReadings, type TableReadings } from "../../../io/points/readings.ts";
import { readSiteFile } from "../../../io/site/file.ts";
import { refuseFile } from "../../../io/site/rules.ts";
import { refuseOversized } from "../../../io/text.ts";

const api = {
  async sample(input: ReleaseInput, report: (update: ReleaseUpdate) => void): Promise<void> {
    for await (const update of streamRelease(input)) report(update);
  },

  async read(file: File, choices: ReadingChoices): Promise<TableReadings & { columns: string[] }> {
    refuseOversized(file.size, refuseFile);
    const { table } = await readSiteFile(new Uint8Array(await file.arrayBuffer()), file.name, { kind: "table" });
    return { ...readReadings(table, choices), columns: table.columns };
  },
};

export type ReleaseApi = typeof api;

expose(api);
