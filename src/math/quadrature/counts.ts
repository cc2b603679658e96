import { sumOf } from "../numbers.ts";
import type { InputLaw } from "../sampling/inputs.ts";

export type RuleName = "gaussHermite" | "gaussLegendre" | "genzKeister" | "clenshawCurtis";

export function gaussRuleOf(law: InputLaw): RuleName {
  return law === "gaussian" ? "gaussHermite" : "gaussLegendre";
}

/** One of the ever larger rules that a sparse grid takes along an axis. */
interface Rung {
  /** The first level that needs it, for exactness to degree 2·level + 1. */
  level: number;
  size: number;
  /** Its nodes that no smaller rule has. */
  added: number;
}

/** The rules after the single point, up to a level. */
export function ladderOf(rule: RuleName, highest: number): Rung[] {
  if (rule === "genzKeister") {
    return [
      { level: 1, size: 3, added: 2 },
      { level: 3, size: 9, added: 6 },
      { level: 8, size: 19, added: 10 },
    ].filter(({ level }) => level <= highest);
  }
  return Array.from({ length: highest }, (_, below) => {
    const level = below + 1;
    return rule === "clenshawCurtis"
      ? { level, size: 2 ** level + 1, added: Math.max(2, 2 ** below) }
      : { level, size: level + 1, added: level + (level % 2) };
  });
}

export function binomial(n: number, k: number): number {
  return k === 0 ? 1 : Math.round((binomial(n, k - 1) * Math.max(0, n - k + 1)) / k);
}

/** The distinct points of a sparse grid and its lower levels that are off centre in at most `order` dimensions. */
export function sparseGridSize(rule: RuleName, level: number, dimensions: number, order = level): number {
  const ladder = ladderOf(rule, level);
  // For each level, the points that it adds which are off centre in all of `moved` given dimensions.
  let byLevel = Array.from({ length: level + 1 }, (_, spent) => Number(spent === 0));
  let size = 1;
  for (let moved = 1; moved <= order; moved++) {
    const before = byLevel;
    byLevel = before.map((_, spent) =>
      ladder.reduce((sum, rung) => sum + rung.added * (before[spent - rung.level] ?? 0), 0),
    );
    size += binomial(dimensions, moved) * sumOf(byLevel);
  }
  return size;
}
