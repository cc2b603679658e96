import { expose } from "comlink";
import { growSharpMap } from "../../../engine/sharpMap.ts";
import type { SharpOptions } from "../../../estimators/sharp/options.ts";
import type { SharpMap } from "../../../estimators/sharp/report.ts";
import type { Scenario } from "../../../scenario/schema.ts";

/** In ms. */
const betweenReports = 150;

const api = {
  async find(scenario: Scenario, options: SharpOptions, report: (news: SharpMap) => void): Promise<void> {
    let due = 0;
    for await (const result of growSharpMap(scenario, options)) {
      if (!result.done && performance.now() < due) continue;
      await report(result);
      due = performance.now() + betweenReports;
    }
  },
};

export type SharpApi = typeof api;
expose(api);
