import type { Dice } from "./dice.ts";

/** A node of a JSON Schema, or a value drawn from one. */
// biome-ignore lint/suspicious/noExplicitAny: its shape is known only when it is read.
export type Node = Record<string, any>;

/** Draws the value of one key, in place of the schema's own rule. */
type Rule = (node: Node, path: string) => unknown;

export interface Style {
  dice: Dice;
  /** The share of the numbers that go to the ends of their bounds. */
  wildness: number;
  /** The usual size of a number that measures this, such as "length/time". */
  unitOf(dimension?: string): number;
  /** By the end of a key's path. The first that matches holds. */
  rules: [RegExp, Rule][];
  /** Optional keys that are always given, as those whose defaults ask for long runs. */
  always: RegExp;
}

const optionalShare = 0.3;
const unbounded = 1e9;

export function branchesOf(node: Node): Node[] | undefined {
  return node.oneOf ?? node.anyOf;
}

export function drawNumber(node: Node, { dice, wildness, unitOf }: Style): number {
  const [low, high] = [node.minimum ?? (node.exclusiveMinimum ?? -1e30) + 1e-30, node.maximum ?? 1e30];
  const within = (value: number) => Math.min(high, Math.max(low, value));
  const sign = low < 0 && (high <= 0 || dice.chance(0.4)) ? -1 : 1;
  if (dice.chance(wildness)) {
    return within(dice.pick([low, high, 0, sign * dice.magnitude(-9, 9) * unitOf(node.dimension)]));
  }
  if (high - low > 1000) return within(sign * dice.magnitude(-1.5, 0.3) * unitOf(node.dimension));
  const [first, last] = node.typical ?? [low, high];
  return within(Number(dice.between(first, last).toPrecision(2)));
}

function drawInteger({ minimum = 0, maximum = unbounded }: Node, { dice }: Style): number {
  return Math.min(maximum, minimum + dice.pick([0, 0, 1, 1, 2, 3, 5]));
}

function fits(branch: Node, fixed: Node = {}): boolean {
  return Object.entries(fixed).every(([key, value]) => (branch.properties[key]?.const ?? value) === value);
}

function drawObject(node: Node, style: Style, path: string, fixed: Node = {}): object {
  const entries = Object.entries<Node>(node.properties).flatMap(([key, child]) => {
    const inner = `${path}.${key}`;
    if (key in fixed && typeof fixed[key] !== "object") return [[key, fixed[key]]];
    const isNeeded = key in fixed || node.required?.includes(key) || style.always.test(inner);
    return isNeeded || style.dice.chance(optionalShare) ? [[key, draw(child, style, inner, fixed[key])]] : [];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A value that the schema allows. Of the keys in `fixed`, objects are drawn further and the rest are kept. */
export function draw(node: Node, style: Style, path: string, fixed?: Node): Node[string] {
  const rule = style.rules.find(([pattern]) => pattern.test(path))?.[1];
  if (rule) return rule(node, path);
  const { dice } = style;
  const part = (inner: Node, suffix: string) =>
    draw({ dimension: node.dimension, typical: node.typical, ...inner }, style, path + suffix, fixed);
  const branches = branchesOf(node);
  if (branches) return part(dice.pick(branches.filter((branch) => fits(branch, fixed))), "");
  if ("const" in node) return node.const;
  if (node.enum) return dice.pick(node.enum);
  switch (node.type) {
    case "object":
      return drawObject(node, style, path, fixed);
    case "array": {
      if (node.prefixItems) return node.prefixItems.slice(0, node.minItems).map((item: Node) => part(item, "[]"));
      const fewest = node.minItems ?? 0;
      return dice.list(fewest, Math.min(node.maxItems ?? unbounded, fewest + 3), () => part(node.items, "[]"));
    }
    case "number":
      return drawNumber(node, style);
    case "integer":
      return drawInteger(node, style);
    case "boolean":
      return dice.chance(0.5);
    case "string":
      return dice.pick(["a", "<b>ü</b>", "constructor"]);
    default:
      throw new Error(`Nothing draws ${path}`);
  }
}
