import type { Dimension } from "../../definition/method.ts";
import { scenarioJsonSchema } from "../../scenario/jsonSchema.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { type Path, valueIn } from "../state/paths.ts";

/** A node of the scenario's JSON Schema, with what `.meta()` added. The controls are made from these alone. */
export interface Node {
  type?: "object" | "array" | "number" | "integer" | "string" | "boolean";
  title?: string;
  description?: string;
  citation?: string;
  symbol?: string;
  dimension?: Dimension;
  typical?: [number, number];
  default?: unknown;
  const?: string | number;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  properties?: Record<string, Node>;
  additionalProperties?: Node | false;
  required?: string[];
  prefixItems?: Node[];
  minItems?: number;
  /** For a tuple it is `false`, which reads as a node with no keys. */
  items?: Node;
  /** Methods, told apart by a key with a `const`. */
  oneOf?: Node[];
  /** Shapes that one value may take. */
  anyOf?: Node[];
}

/** A key of the scenario, with its node and its value. */
export interface Slot {
  path: Path;
  node: Node;
  value: unknown;
  optional: boolean;
}

export function isNumeric({ type }: Node): boolean {
  return type === "number" || type === "integer";
}

/** Whether it is a list with an entry for each axis of the grid. */
export function takesZ({ prefixItems, minItems }: Node): boolean {
  return prefixItems?.length === 3 && minItems === 2;
}

/** The key that names the method, and the name that it has in this one. */
export function methodOf({ properties = {} }: Node): { key: string; name: string } {
  const key = Object.keys(properties).find((name) => properties[name].const !== undefined) ?? "";
  return { key, name: String(properties[key]?.const) };
}

function fits(node: Node, value: unknown): boolean {
  if (Array.isArray(value)) return node.type === "array";
  if (typeof value !== "object") return typeof value === "number" ? isNumeric(node) : typeof value === node.type;
  const keys = Object.entries(node.properties ?? {});
  return (
    node.type === "object" &&
    (node.required ?? []).every((key) => valueIn(value, [key]) !== undefined) &&
    keys.every(([key, { const: name }]) => name === undefined || name === valueIn(value, [key]))
  );
}

/** Among a node's methods or shapes, the one that the value has. */
export function variantOf(node: Node, value: unknown): Node | undefined {
  return (node.oneOf ?? node.anyOf)?.find((variant) => fits(variant, value));
}

export function childOf({ path, node, value }: Slot, key: string | number): Slot | undefined {
  const shape = variantOf(node, value) ?? node;
  const child =
    typeof key === "number"
      ? (shape.prefixItems?.[key] ?? shape.items)
      : ((valueIn(shape.properties, [key]) as Node | undefined) ?? shape.additionalProperties);
  if (!child || value === undefined) return undefined;
  const optional = typeof key === "string" && !shape.required?.includes(key) && child.default === undefined;
  // The numbers of a pair have no words of their own.
  const { title, symbol, dimension, typical } = shape.prefixItems ? node : ({} as Node);
  return {
    path: [...path, key],
    node: { title, symbol, dimension, typical, ...child },
    value: valueIn(value, [key]),
    optional,
  };
}

export function childrenOf(slot: Slot): Slot[] {
  const { properties = {} } = variantOf(slot.node, slot.value) ?? slot.node;
  const keys = Object.keys(properties).filter((key) => properties[key].const === undefined);
  return keys.flatMap((key) => childOf(slot, key) ?? []);
}

/** Undefined where the scenario, as it stands, has no such key. */
export function slotAt(scenario: Scenario, path: Path): Slot | undefined {
  const root: Slot = { path: [], node: scenarioJsonSchema as Node, value: scenario, optional: false };
  return path.reduce<Slot | undefined>((slot, key) => slot && childOf(slot, key), root);
}

export function keyOf({ path }: Slot): string {
  return String(path.at(-1));
}

/** An object's keys, with some brought to the front and some left to another place. */
export function keysOf(scenario: Scenario, path: Path, first: string[], elsewhere: string[] = []): Slot[] {
  const slot = slotAt(scenario, path);
  const slots = slot ? childrenOf(slot).filter((child) => !elsewhere.includes(keyOf(child))) : [];
  const rank = (child: Slot): number => (first.includes(keyOf(child)) ? first.indexOf(keyOf(child)) : first.length);
  return slots.sort((one, other) => rank(one) - rank(other));
}
