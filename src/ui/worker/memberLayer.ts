import type { Realization } from "../../engine/types.ts";
import { cut, planeOf } from "../../math/plane.ts";
import { meets } from "../../models/models.ts";
import { timesOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { frameAt, hasMaps, isIndicator, shownMap } from "../state/selectors.ts";
import { dryCellsOf } from "./dryCells.ts";
import { contoursOf, scaleKindOf, sliced } from "./layers.ts";
import type { Layer, Query } from "./protocol.ts";
import type { SteadyScales } from "./SteadyScales.ts";

/** Undefined while the map that is asked for has not been computed. */
export function memberLayer(
  scenario: Scenario,
  realization: Realization,
  query: Query,
  scales: SteadyScales,
): Layer | undefined {
  const plane = planeOf(scenario.grid, query.slice);
  const name = shownMap(scenario, query);
  const output = name === undefined ? undefined : scenario.outputs[name];
  const frames = name !== undefined && Object.hasOwn(realization.maps, name) ? realization.maps[name] : undefined;
  const times = output && timesOf(output);
  const frame = frameAt(times, query.time);
  const map = frames?.[frame];
  const { model } = scenario;
  const steadyHead = meets(scenario, "particles") ? realization.head : undefined;
  const dry = dryCellsOf(plane, model, output?.quantity, map) ?? dryCellsOf(plane, model, "head", steadyHead);
  const logK = (): Layer => {
    const scale = scales.fit("member", { palette: "conductivity" }, [realization.logK]);
    return { role: "member", ...sliced(plane, realization.logK, scale), dry };
  };
  const isMapped = hasMaps(scenario);
  if (!output) return isMapped ? logK() : undefined;
  if (isMapped && query.background === "logK" && !isIndicator(output)) return logK();
  if (!frames || !map) return undefined;
  if (isIndicator(output)) return { ...logK(), zone: contoursOf(plane.grid, cut(plane, map), [0.5]) };
  const scale = scales.fit("member", scaleKindOf(output, "mean"), frames);
  return { role: "member", output: name, time: times?.[frame], ...sliced(plane, map, scale), dry };
}
