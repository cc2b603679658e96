import { movedBox } from "../../gallery/starters.ts";
import { type Box, middleOf, type Point } from "../../math/grid.ts";
import { holds, isSection, meetsBox, type Plane, project } from "../../math/plane.ts";
import type { Well } from "../../models/groundwater/plumbing.ts";
import { groundwaterOf, plumbingOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { type Path, withValue } from "../state/paths.ts";
import { itemName } from "../text/format.ts";

/** Something in the scenario that has a place on the map. */
export interface Feature {
  kind:
    | ("pump" | "injector" | "held" | "spill" | "source" | "probe" | "particle" | "borehole" | "river" | "recharge")
    | "observation";
  label: string;
  /** To what is deleted with it, and to the point or the box. */
  path: Path;
  place: Path;
  /** In the scenario's coordinates. What is given in plan has no z. */
  centre: Point;
  box?: Box;
  /** For a well: whether something was measured there. */
  isObserved?: boolean;
}

type Placed = Partial<Record<"at" | "from", Point> & { over: Box }>;

/** The others are drawn as dots, and edited in the scenario's text. */
const mostHandles = 60;
const handlesInACrowd = 3;
const mostRiverHandles = 12;

function featureOf(kind: Feature["kind"], label: string, path: Path, { at, from, over }: Placed): Feature[] {
  const centre = from ?? at ?? (over && middleOf(over));
  const key = from ? "from" : at ? "at" : "over";
  return centre ? [{ kind, label, path, place: [...path, key], centre, box: key === "over" ? over : undefined }] : [];
}

function listed<Item extends Placed>(
  noun: string,
  list: Path,
  items: Item[] | undefined,
  kindOf: (item: Item) => Feature["kind"],
): Feature[] {
  return (items ?? []).flatMap((item, index, { length }) =>
    featureOf(kindOf(item), itemName(noun, index, length), [...list, index], item),
  );
}

function wellKind({ rate }: Well): Feature["kind"] {
  if (rate === undefined) return "held";
  return rate > 0 ? "injector" : "pump";
}

export function riversIn(scenario: Scenario, plane: Plane): Point[][] {
  return isSection(plane) ? [] : (groundwaterOf(scenario)?.rivers.map(({ path }) => path) ?? []);
}

/** A river goes with either of its last two points. */
function bends(courses: Point[][]): Feature[] {
  return courses.flatMap((course, index) =>
    (course.length > mostRiverHandles ? [] : course).map((centre, point): Feature => {
      const place = ["model", "rivers", index, "path", point];
      const label = `${itemName("River", index, courses.length)}, point ${point}`;
      return { kind: "river", label, path: course.length > 2 ? place : place.slice(0, 3), place, centre };
    }),
  );
}

function measured({ outputs }: Scenario): Feature[] {
  return Object.entries(outputs).flatMap(([name, output]) =>
    featureOf("from" in output ? "particle" : "probe", `Output ${name}`, ["outputs", name], output as Placed),
  );
}

/** A section leaves out what is given in plan alone. */
export function featuresOf(scenario: Scenario, plane: Plane): Feature[] {
  const { solute, rechargeAreas } = groundwaterOf(scenario) ?? {};
  const { observations } = scenario;
  return [
    ...listed("Recharge area", ["model", "rechargeAreas"], isSection(plane) ? [] : rechargeAreas, () => "recharge"),
    ...listed("Source", ["model", "solute", "sources"], solute?.sources, () => "source"),
    ...measured(scenario),
    ...listed("Spill", ["model", "solute", "releases"], solute?.releases, () => "spill"),
    ...listed<Well>("Well", ["model", "wells"], plumbingOf(scenario)?.wells, wellKind).map((well, index) => ({
      ...well,
      isObserved: observations?.some((one) => "well" in one && one.well === index),
    })),
    ...bends(riversIn(scenario, plane)),
    ...listed("Observation", ["observations"], observations as Placed[] | undefined, () => "observation"),
    ...listed("Borehole", ["field", "data"], scenario.field.data, () => "borehole").reverse(),
  ];
}

export function liesIn(plane: Plane, { centre, box }: Feature): boolean {
  return box ? meetsBox(plane, box) : holds(plane, centre);
}

/** A crowd of boreholes would hide the map under its handles, so then only the newest few keep theirs. */
export function handlesAndDots(features: Feature[], plane: Plane): [handles: Feature[], dots: Point[]] {
  const others = features.filter(({ kind }) => kind !== "borehole").length;
  const count = features.length > mostHandles ? Math.min(mostHandles, others + handlesInACrowd) : mostHandles;
  const dotted = features.slice(count).filter((feature) => liesIn(plane, feature));
  return [features.slice(0, count), dotted.map(({ centre }) => project(plane, centre))];
}

/** A probe or a particle that sits exactly on a well or a spill is there to watch it, and moves with it. */
export function withFeatureAt(scenario: Scenario, feature: Feature, to: Point): unknown {
  const movesAlone = ["borehole", "river", "recharge", "probe", "particle", "observation"].includes(feature.kind);
  const watchers = movesAlone ? [] : measured(scenario).filter(({ centre }) => centre.join() === feature.centre.join());
  return [feature, ...watchers].reduce<unknown>(
    (next, { place, box }) => withValue(next, place, box ? movedBox(scenario.grid, box, to) : to),
    scenario,
  );
}
