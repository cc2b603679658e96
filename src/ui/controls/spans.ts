import { nice } from "d3-array";
import { fixedHeads, typicalValue } from "../../gallery/starters.ts";
import { spacing } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { Span } from "../maps/colourScale.ts";
import { rounded } from "../text/format.ts";
import { keyOf, type Slot } from "./nodes.ts";

function linear([low, high]: [number, number]): Span {
  return { low, high, logarithmic: false };
}

/** Keys that are levels of water, or near one. */
const levels = ["head", "initialHead", "referenceHead", "stage", "base"];

function headSpan({ model, grid }: Scenario, value: number): Span {
  const heads = [...fixedHeads(model), value];
  const [low, high] = [Math.min(...heads), Math.max(...heads)];
  const margin = high - low || grid.size[0] / 100;
  return linear(nice(low - margin, high + margin, 10));
}

/** What a slider covers: the schema's hint, else what suits the site. Undefined where only typing makes sense. */
export function spanOf(scenario: Scenario, slot: Slot): Span | undefined {
  const { typical, type, minimum = -Infinity, maximum = Infinity, dimension } = slot.node;
  const value = slot.value as number | undefined;
  if (value === undefined) return undefined;
  if (typical) {
    const [low, high] = [Math.min(typical[0], value), Math.max(typical[1], value)];
    return { low, high, logarithmic: low > 0 && high >= 50 * low };
  }
  if (type === "integer") return undefined;
  if (slot.path.some((key) => levels.includes(`${key}`)) && slot.path[0] === "model" && minimum < 0)
    return headSpan(scenario, value);
  if (slot.path.includes("length") && slot.path.includes("covariance")) {
    const [low, high] = [Math.min(...spacing(scenario.grid), value), Math.max(...scenario.grid.size, value)];
    return { low: rounded(low, 2), high: rounded(high, 2), logarithmic: high > low };
  }
  if (value > 0 && minimum >= 0) {
    const middle = rounded(value, 1);
    return {
      low: Math.max(minimum, rounded(middle / 10, 1)),
      high: Math.min(maximum, rounded(middle * 10, 1)),
      logarithmic: true,
    };
  }
  if (value === 0 && keyOf(slot) !== "decay" && keyOf(slot) !== "rate") return undefined;
  const reach = 3 * (Math.abs(value) || typicalValue(scenario, dimension));
  return linear(nice(Math.max(minimum, -reach), reach, 6));
}
