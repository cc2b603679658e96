import { movedBox } from "../../gallery/starters.ts";
import { type Box, type Point, perAxis } from "../../math/grid.ts";
import { groundwaterOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { type Path, withValue } from "../state/paths.ts";
import { itemName } from "../text/format.ts";

/** Something in the scenario that has a place on the map. */
export interface Feature {
  kind: "pump" | "injector" | "spill" | "source" | "probe" | "particle" | "borehole";
  label: string;
  /** To the object, and the key in it that holds the place. */
  path: Path;
  key: "at" | "from" | "over";
  centre: Point;
  box?: Box;
}

/** The others are drawn as dots, and edited in the scenario's text. */
const mostHandles = 60;
const handlesInACrowd = 3;

function area(box: Box): Pick<Feature, "key" | "centre" | "box"> {
  return { key: "over", box, centre: perAxis((axis) => (box[0][axis] + box[1][axis]) / 2) };
}

function pointFeatures<Item extends { at: Point }>(
  noun: string,
  list: Path,
  items: Item[],
  kindOf: (item: Item) => Feature["kind"],
): Feature[] {
  return items.map((item, index) => ({
    kind: kindOf(item),
    label: itemName(noun, index, items.length),
    path: [...list, index],
    key: "at",
    centre: item.at,
  }));
}

export function featuresOf(scenario: Scenario): Feature[] {
  const [{ field, outputs }, model] = [scenario, groundwaterOf(scenario)];
  const measured = Object.entries(outputs).flatMap(([name, output]): Feature[] => {
    const [path, label] = [["outputs", name], `Output ${name}`];
    if ("from" in output) return [{ kind: "particle", label, path, key: "from", centre: output.from }];
    if ("at" in output && output.at) return [{ kind: "probe", label, path, key: "at", centre: output.at }];
    return "over" in output && output.over ? [{ kind: "probe", label, path, ...area(output.over) }] : [];
  });
  const sources = (model?.solute?.sources ?? []).map(
    ({ over }, index, all): Feature => ({
      kind: "source",
      label: itemName("Source", index, all.length),
      path: ["model", "solute", "sources", index],
      ...area(over),
    }),
  );
  const spills = pointFeatures("Spill", ["model", "solute", "releases"], model?.solute?.releases ?? [], () => "spill");
  const wells = pointFeatures("Well", ["model", "wells"], model?.wells ?? [], ({ rate = 0 }) =>
    rate > 0 ? "injector" : "pump",
  );
  const boreholes = pointFeatures("Borehole", ["field", "data"], field.data, () => "borehole");
  return [...sources, ...measured, ...spills, ...wells, ...boreholes.reverse()];
}

/** A crowd of boreholes would hide the map under its handles, so then only the newest few keep theirs. */
export function handlesAndDots(features: Feature[]): [handles: Feature[], dots: Point[]] {
  const others = features.filter(({ kind }) => kind !== "borehole").length;
  const count = features.length > mostHandles ? Math.min(mostHandles, others + handlesInACrowd) : mostHandles;
  return [features.slice(0, count), features.slice(count).map(({ centre }) => centre)];
}

/** A probe or a particle that sits exactly on a well or a spill is there to watch it, and moves with it. */
export function withFeatureAt(scenario: Scenario, feature: Feature, to: Point): unknown {
  const isWatcher = ({ path, centre }: Feature): boolean =>
    path[0] === "outputs" && centre.join() === feature.centre.join();
  const movesAlone = feature.kind === "borehole" || isWatcher(feature);
  const moved = [feature, ...(movesAlone ? [] : featuresOf(scenario).filter(isWatcher))];
  return moved.reduce<unknown>(
    (next, { path, key, box }) => withValue(next, [...path, key], box ? movedBox(scenario.grid, box, to) : to),
    scenario,
  );
}
