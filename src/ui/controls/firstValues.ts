import { range } from "d3-array";
import {
  boxAround,
  latestTime,
  placeAt,
  riverAlong,
  rough,
  thicknessOf,
  typicalConductivity,
  typicalDrop,
  typicalHead,
  typicalValue,
} from "../../gallery/starters.ts";
import { type Point, spacing } from "../../math/grid.ts";
import { clamp } from "../../math/numbers.ts";
import { isSteady, plumbingOf } from "../../models/models.ts";
import type { Output } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { valueIn } from "../state/paths.ts";
import { outputsOfKind } from "../state/selectors.ts";
import { rounded } from "../text/format.ts";
import { isNumeric, type Node, type Slot, takesZ } from "./nodes.ts";

/** The required keys. An output's time and outlet are optional only because another key may stand in for them. */
function wantedKeys({ model }: Scenario, { properties = {}, required = [] }: Node): string[] {
  const outlet = plumbingOf({ model })?.wells.length ? "well" : "side";
  if (!properties.quantity) return required;
  const isTimeless = model && isSteady({ quantity: properties.quantity.const } as Output, model);
  return [...required, ...(properties.side ? [outlet] : []), ...(isTimeless ? [] : ["time"])];
}

/** For the keys that their dimension alone would start badly. */
const firstNumbers: Record<string, ((scenario: Scenario, node: Node) => number) | undefined> = {
  head: (scenario, { minimum = 0 }) => (minimum > 0 ? rough(typicalDrop(scenario) / 10) : typicalHead(scenario)),
  initialHead: typicalHead,
  // Over the whole site, this much recharge is about the flow through it.
  deviation: (scenario, node) =>
    node.dimension === "length/time"
      ? rough((typicalValue(scenario, node.dimension) * thicknessOf(scenario)) / scenario.grid.size[0])
      : (firstValue(scenario, node) as number),
  leakance: (scenario) => rough((10 * typicalConductivity(scenario)) / scenario.grid.size[0]),
  depth: (scenario) => rough(thicknessOf(scenario) / 10),
  radius: ({ grid }) => rough(Math.min(...spacing(grid).slice(0, 2)) / 50),
  storage: (scenario) => rough(1e-3 / thicknessOf(scenario)),
  specificYield: () => 0.2,
  time: (scenario) => latestTime(scenario) || typicalValue(scenario, "time"),
};

/** That of a key, where its name tells more than its node. */
export function firstValueOf(scenario: Scenario, key: string, node: Node): unknown {
  if (key === "density") return [1000, 800];
  if (key === "compressibility" && node.prefixItems)
    return [1e-3, 3e-3].map((strain) => rough(strain / typicalDrop(scenario)));
  return (isNumeric(node) ? firstNumbers[key]?.(scenario, node) : undefined) ?? firstValue(scenario, node);
}

function firstPlace(scenario: Scenario, node: Node): unknown {
  const corner = node.prefixItems?.[0].prefixItems && node.prefixItems[0];
  const centre = placeAt(scenario, [0.5, 0.5]).slice(0, takesZ(corner ?? node) ? 3 : 2) as Point;
  return corner ? boxAround(scenario, centre) : centre;
}

/** A one-number output, if possible one that the method does not aim at yet. */
function freeTarget(scenario: Scenario): string {
  const { estimator } = scenario;
  const taken = estimator.method === "mlcdf" ? [estimator, ...estimator.jointWith].map(({ target }) => target) : [];
  const names = outputsOfKind(scenario, "number");
  return names.find((name) => !taken.includes(name)) ?? names[0] ?? "";
}

/** A sensible value for something that the user adds. What `earlier` holds is kept where the node has the key. */
export function firstValue(scenario: Scenario, node: Node, earlier?: unknown): unknown {
  const variants = node.oneOf ?? node.anyOf;
  if (variants) return firstValue(scenario, { dimension: node.dimension, ...variants[0] });
  if (node.const !== undefined) return node.const;
  if (node.enum) return node.enum.includes("east") ? "east" : node.enum[0];
  if (node.type === "integer") return node.minimum ?? 0;
  if (isNumeric(node))
    return clamp(
      typicalValue(scenario, node.dimension),
      ...(node.typical ?? [node.minimum ?? -Infinity, node.maximum ?? Infinity]),
    );
  if (node.type === "string") return freeTarget(scenario);
  if (node.type === "boolean") return false;
  if (node.type === "array") {
    if (node.prefixItems) return firstPlace(scenario, node);
    return range(node.minItems ?? 0).map(() => firstValue(scenario, node.items ?? {}));
  }
  const wanted = wantedKeys(scenario, node);
  const entries = Object.entries(node.properties ?? {}).map(([key, child]) => {
    const kept = child.const === undefined ? valueIn(earlier, [key]) : undefined;
    return [key, kept ?? (wanted.includes(key) ? firstValueOf(scenario, key, child) : undefined)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** For the end of a list. A period starts after the last one, and turns the rate off or on again. */
export function nextItem(scenario: Scenario, { path, value }: Slot, item: Node): unknown {
  if (path.at(-1) === "rivers") return riverAlong(scenario, [placeAt(scenario, [0.3, 0]), placeAt(scenario, [0.4, 1])]);
  if (path.at(-1) !== "periods") return firstValue(scenario, item);
  const first = { start: 0, rate: valueIn(scenario, [...path.slice(0, -1), "rate"]) ?? 0 };
  const last = ((value ?? []) as (typeof first)[]).at(-1) ?? first;
  const left = latestTime(scenario) - last.start;
  const start = last.start + rough(left > 0 ? left / 2 : typicalValue(scenario, "time"));
  return { start: rounded(start, 12), rate: last.rate ? 0 : first.rate };
}
