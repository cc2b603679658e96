import type { ExportableResult, ExportedFile } from "../io/export.ts";
import { parseScenario } from "../scenario/parse.ts";

/** 3 × 2 cells. The mean's tens count the rows from the south, and its units the columns from the west. */
export const meanMap = [11.125, 12.125, 13.125, 21.125, 22.125, 23.1];

export function exportable({ size = [30, 10], numberName = "arrival" } = {}): ExportableResult {
  const map = { mean: meanMap, variance: [1, 2, 3, 4, 5, 6], standardError: [0, 0, 0, 0, 0, 1e-30] };
  const scenario = parseScenario({
    title: "Site <A> & B",
    units: { length: "m", time: "d" },
    grid: { cells: [3, 2], size, origin: [512000.25, 4103000] },
    model: { boundaries: { west: { head: 1 } }, thickness: 7, solute: {} },
    outputs: {
      head: { quantity: "head", thresholds: [12.5, 12.5] },
      plume: { quantity: "concentration", times: [0.5, 2] },
      atSide: { quantity: "breakthrough", side: "west", time: 4, steps: 1, quantiles: [0.5] },
      [numberName]: { quantity: "travelTime", from: [512001, 4103001], thresholds: [-3], quantiles: [0.9] },
    },
  });
  const outputs = {
    head: { ...map, cdf: [0, 1].map(() => [1, 0.75, 0, 0, 0, 0]) },
    plume: { times: [0.5, 2], frames: [map, { ...map, mean: meanMap.map((value) => -value) }] },
    atSide: { times: [0, 4], mean: [0, 2], variance: [0, 3], standardError: [0, null], quantiles: [[0, 1.5]] },
    [numberName]: {
      ...{ mean: -5, variance: 4, standardError: 1, cdf: [0.5], quantiles: [null] },
      ...{ never: 0.25, fates: { leftGrid: 3, stagnant: 1 } },
    },
  };
  return { scenario, solves: 4, outputs };
}

/** 3 × 2 × 2 cells: `meanMap` in the bottom layer, and 100 more in the top one. */
export function solidExportable(): ExportableResult {
  const scenario = parseScenario({
    units: { length: "m" },
    grid: { cells: [3, 2, 2], size: [300, 200, 8], origin: [1000, 2000, -10] },
    model: { boundaries: { west: { head: 1 } }, verticalRatio: 0.1, wells: [{ at: [1050, 2050, -3], rate: -1 }] },
    outputs: { head: { quantity: "head" } },
  });
  const mean = [...meanMap, ...meanMap.map((value) => value + 100)];
  return { scenario, solves: 4, outputs: { head: { mean, variance: mean.map((_, cell) => cell) } } };
}

export function textOf(files: ExportedFile[], name: string): string {
  const file = files.find((candidate) => candidate.name === name);
  if (!file) throw new Error(`No file is named ${name}`);
  return new TextDecoder().decode(file.bytes);
}
