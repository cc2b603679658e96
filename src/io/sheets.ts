import type { Output } from "../models/outputs.ts";
import { fileStems } from "./files.ts";
import type { ExportableResult, MapResult, NumberResult, Statistics } from "./results.ts";

export interface Column<Value> {
  statistic: keyof Statistics<Value> | "dataWorth";
  /** The threshold or the probability. */
  at?: number;
  /** For files and headings: `mean`, `cdf_50`, `quantile_0.05`. */
  name: string;
  values: Value;
}

interface Sheet<Value> {
  /** The output's name, as the user wrote it. */
  output: string;
  /** The start of its files' names. */
  stem: string;
  columns: Column<Value>[];
}

export type NumberSheet = Sheet<number | null> & Pick<NumberResult, "never" | "fates" | "dataWorth" | "sobol">;
export type CurveSheet = Sheet<(number | null)[]> & { times: number[] };
export type MapSheet = Sheet<number[]> & { time?: number };

/** A result laid flat for writing: a sheet for each number, each curve, and each map, of worth or at a time. */
export interface Sheets {
  numbers: NumberSheet[];
  curves: CurveSheet[];
  maps: MapSheet[];
  cdf?: ExportableResult["cdf"];
}

function columnsOf<Value>(statistics: Statistics<Value>, { thresholds, quantiles }: Output): Column<Value>[] {
  const moments = (["mean", "variance", "standardError"] as const).flatMap((statistic) => {
    const values = statistics[statistic];
    return values === undefined ? [] : [{ statistic, name: statistic, values }];
  });
  const listed = (statistic: "cdf" | "quantiles", name: string, places: number[] = []): Column<Value>[] =>
    (statistics[statistic] ?? [])
      .map((values, index) => ({ statistic, at: places[index], name: `${name}_${places[index]}`, values }))
      .filter(({ at }, index) => places.indexOf(at) === index);
  return [...moments, ...listed("cdf", "cdf", thresholds), ...listed("quantiles", "quantile", quantiles)];
}

export function sheetsOf({ scenario, outputs, cdf }: ExportableResult): Sheets {
  const sheets: Sheets = { numbers: [], curves: [], maps: [], cdf };
  const stems = fileStems(Object.keys(scenario.outputs));
  for (const [output, result] of Object.entries(outputs)) {
    const asked = scenario.outputs[output];
    const stem = stems.get(output) as string;
    if ("frames" in result) {
      for (const [frame, time] of result.times.entries()) {
        sheets.maps.push({ output, stem: `${stem}.t${time}`, time, columns: columnsOf(result.frames[frame], asked) });
      }
    } else if ("times" in result) {
      sheets.curves.push({ output, stem, times: result.times, columns: columnsOf(result, asked) });
    } else if (Array.isArray(result.mean)) {
      const time = "time" in asked ? asked.time : undefined;
      sheets.maps.push({ output, stem, time, columns: columnsOf(result as MapResult, asked) });
    } else {
      const { never, fates, dataWorth, sobol } = result as NumberResult;
      sheets.numbers.push({
        output,
        stem,
        never,
        fates,
        dataWorth,
        sobol,
        columns: columnsOf(result as NumberResult, asked),
      });
      if (dataWorth)
        sheets.maps.push({
          output,
          stem,
          columns: [{ statistic: "dataWorth", name: "dataWorth", values: dataWorth.shares }],
        });
    }
  }
  return sheets;
}
