import type { Grid } from "../../math/grid.ts";
import { aimedAt, toleranceFor } from "../state/goals.ts";
import { valueIn, withValue } from "../state/paths.ts";
import { restructure } from "../state/restructure.ts";
import { leadingNumber } from "../state/selectors.ts";
import { change, useWorkbench } from "../state/workbench.ts";
import { firstValue } from "./firstValues.ts";
import { keyOf, type Node, type Slot, variantOf } from "./nodes.ts";

/** A tolerance with a default is a probability. Any other is in its target's unit. */
function hasOwnUnit(method?: Node): boolean {
  return method?.properties?.tolerance?.default !== undefined;
}

function allows({ enum: names, minimum = -Infinity, maximum = Infinity }: Node, value: unknown): boolean {
  return typeof value === "number" ? value >= minimum && value <= maximum : (names?.includes(`${value}`) ?? true);
}

/** The options that the user has set, and that mean the same to the next method. The others take its defaults. */
function carriedOptions({ node, value }: Slot, next: Node): Record<string, unknown> {
  const method = variantOf(node, value);
  const carried = Object.entries(value ?? {}).filter(([key, option]) => {
    const [from, to] = [method?.properties?.[key], next.properties?.[key]];
    if (key === "tolerance" && (hasOwnUnit(method) || hasOwnUnit(next))) return false;
    if (key === "target" && hasOwnUnit(method) && !next.required?.includes(key)) return false;
    return to && option !== from?.default && allows(to, option);
  });
  return Object.fromEntries(carried);
}

/** Their variance grows with every length from the corner, so a patch's length would give them far too much. */
const growingModels: unknown[] = ["wiener", "brown"];

function suitedLength({ value }: Slot, next: Node, { size }: Grid): Record<string, unknown> {
  const model = next.properties?.model.const;
  if (growingModels.includes(model)) return { length: model === "wiener" ? size : Math.max(...size), angle: 0 };
  return growingModels.includes(valueIn(value, ["model"])) ? { length: undefined } : {};
}

/** A method that must aim at something starts with the answer's output. */
export function chooseMethod(slot: Slot, next: Node | undefined): void {
  const { scenario } = useWorkbench.getState();
  const options = next ? carriedOptions(slot, next) : {};
  if (next && keyOf(slot) === "covariance") Object.assign(options, suitedLength(slot, next, scenario.grid));
  if (next?.required?.includes("target")) options.target ??= leadingNumber(scenario);
  if (next?.required?.includes("tolerance")) options.tolerance ??= toleranceFor(`${options.target}`);
  const method = next && firstValue(scenario, next, options);
  // A model's choice may make it transient, or steady.
  if (slot.path[0] === "model") restructure(withValue(scenario, slot.path, method));
  else change(slot.path, method);
}

export function chooseValue({ path }: Slot, value: unknown): void {
  if (path.join() === "estimator,target")
    change(["estimator"], aimedAt(useWorkbench.getState().scenario.estimator, `${value}`));
  else if (path.join() === "model,clock")
    void import("../physics/floods.ts").then(({ chooseClock }) => chooseClock(`${value}`));
  else change(path, value);
}
