import type * as z from "zod";
import { limits } from "../definition/limits.ts";
import { count, either } from "../definition/wording.ts";
import { scenarioJsonSchema } from "../scenario/jsonSchema.ts";
import { largestLinkContent, longestLink } from "../scenario/link.ts";

type Schema = z.core.JSONSchema.JSONSchema;
type Key = [name: string, schema: Schema, required: boolean];

const code = (value: unknown) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;
/** The bounds that only keep arithmetic finite are stated once, in the page's text. */
const matters = (bound?: number) => bound !== undefined && Math.abs(bound) < 1e15;

function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function numberValues({ type, minimum, maximum, exclusiveMinimum }: Schema): string {
  const positive = exclusiveMinimum === 0 || (minimum !== undefined && minimum > 0 && minimum < 1e-15);
  const low = positive ? "> 0" : matters(minimum) && `≥ ${minimum}`;
  const bounds = [low, matters(maximum) && `≤ ${count(maximum as number)}`].filter(Boolean).join(", ");
  return `${type === "integer" ? "integer" : "number"} ${bounds}`.trim();
}

function valuesOf(schema: Schema): string {
  if (schema.const !== undefined || schema.enum) return either((schema.enum ?? [schema.const]).map(code));
  if (schema.anyOf) return either([...new Set(schema.anyOf.map(valuesOf))]);
  if (schema.prefixItems)
    return `${schema.prefixItems.length === 2 ? "pair" : "one an axis"} (${valuesOf(schema.prefixItems[0] as Schema)})`;
  if (schema.type === "array") {
    return `list${schema.maxItems ? ` of up to ${count(schema.maxItems)}` : ""} (${valuesOf(schema.items as Schema)})`;
  }
  if (schema.type === "string") return "text";
  if (schema.type === "boolean") return "`true` or `false`";
  return schema.type === "number" || schema.type === "integer" ? numberValues(schema) : "object";
}

function keysOf({ properties = {}, required = [] }: Schema): Key[] {
  return Object.entries(properties).map(([name, schema]) => [name, schema as Schema, required.includes(name)]);
}

function row([name, schema, required]: Key, note = ""): string[] {
  const fallback = required ? "required" : "default" in schema ? code(schema.default) : "";
  const dimension = String(schema.dimension ?? "")
    .replace("^2", "²")
    .replace("^3", "³");
  const meaning = [schema.title && `**${schema.title}.**`, schema.description, note];
  return [code(name), valuesOf(schema), dimension, fallback, meaning.filter(Boolean).join(" ")];
}

const keyTable = (rows: string[][]) => table(["Key", "Values", "Unit", "Default", "Meaning"], rows);

/** A choice of methods: the choices, then their keys, each once with the methods that take it. */
function choiceTables(methods: Schema[]): string[] {
  const chooser = keysOf(methods[0])[0][0];
  const nameOf = (method: Schema) => code(keysOf(method)[0][1].const);
  const takers = new Map<string, { key: Key; names: string[] }>();
  for (const method of methods) {
    for (const key of keysOf(method).slice(1)) {
      const identity = JSON.stringify(key);
      takers.set(identity, { key, names: [...(takers.get(identity)?.names ?? []), nameOf(method)] });
    }
  }
  const choices = methods.map((method) => [
    nameOf(method),
    [`**${method.title}.**`, method.description, method.citation && `(${method.citation})`].filter(Boolean).join(" "),
  ]);
  const rows = [...takers.values()].map(({ key, names }) =>
    row(key, names.length < methods.length ? `For ${names.join(", ")}.` : ""),
  );
  return [table([code(chooser), "Meaning"], choices), ...(rows.length ? [keyTable(rows)] : [])];
}

function sections(schema: Schema, path: string): string[] {
  const { oneOf, anyOf, items, additionalProperties } = schema;
  if (items instanceof Object) return sections(items as Schema, `${path}[]`);
  if (additionalProperties instanceof Object) return sections(additionalProperties as Schema, `${path}.NAME`);
  const heading = `### ${path ? code(path) : "Top level"}`;
  // Models share no keys, so each has tables of its own.
  if (oneOf && path === "model")
    return oneOf.flatMap((model) => {
      const [, ...tables] = sections(model, path);
      return [`${heading}: ${model.title}`, `${model.description}`, ...tables];
    });
  if (oneOf && path === "observations[]") {
    const own = keysOf(oneOf[0]).filter(([name]) => ["value", "error", "name"].includes(name));
    const rest = "Any `quantity` of `outputs.NAME`, with the keys that make it one number, and these.";
    return [heading, rest, keyTable(own.map((key) => row(key)))];
  }
  if (oneOf) return [heading, ...choiceTables(oneOf)];
  const keys = anyOf ? anyOf.flatMap(keysOf).map(([name, key]): Key => [name, key, false]) : keysOf(schema);
  if (!keys.length) return [];
  const inner = keys.filter(([, key], index) => !keys.slice(0, index).some(([, earlier]) => same(earlier, key)));
  const nameOf = (name: string, key: Schema) => (keys.filter(([, other]) => same(other, key)).length > 1 ? "*" : name);
  return [
    heading,
    keyTable(keys.map((key) => row(key))),
    ...inner.flatMap(([name, key]) => sections(key, [path, nameOf(name, key)].filter(Boolean).join("."))),
  ];
}

function same(first: Schema, second: Schema): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

const limitMeanings: Record<keyof typeof limits, string> = {
  fileBytes: "Bytes in a scenario file",
  cells: "Cells",
  cellAspect: "A cell's long side over its short one",
  coordinateInCells: "The largest coordinate over a cell's width",
  meanSpread: "Highest minus lowest `field.mean`, plus the range of the zones' shifts",
  modeValues: "KL modes × cells (and no more modes than cells)",
  boreholeValues: "Boreholes × cells",
  sequentialCells: "Cells, for the `sequential` generator",
  columnCellSteps: "Cells × time steps in a realization of `burgers`",
  outputs: "Outputs",
  observations: "Observations",
  stateValues: "The members or chains of a posterior method × the unknowns of each",
  cdfNodes: "Nodes of a multilevel CDF, over all its axes",
  mapValues: "Values in all maps: cells × times × (3 + thresholds + quantiles)",
  histogramValues: "Added to that bracket for a map with quantiles",
  thresholdCounts: "Cells × thresholds of one map",
  quantileCells: "Cells of a map with quantiles",
  collocationPoints: "Points of a collocation rule",
  collocationValues: "Those points × the values of all outputs (half as many in double precision)",
  imbalance: "Net inflow over the sum of all inflows and outflows, when no side has a fixed head",
};

/** The generated end of docs/scenario.md. */
export function scenarioReference(): string {
  const limitRows = [
    ...Object.entries(limitMeanings).map(([name, meaning]) => [meaning, limits[name as keyof typeof limits]]),
    ["Characters in a link's fragment", longestLink],
    ["Bytes of JSON in a link", largestLinkContent],
  ].map(([meaning, limit]) => [
    String(meaning),
    Number(limit) < 1 ? Number(limit).toExponential() : count(Number(limit)),
  ]);
  const parts = ["## Keys", ...sections(scenarioJsonSchema, ""), "## Limits", table(["What", "At most"], limitRows)];
  return `${parts.join("\n\n")}\n`;
}
