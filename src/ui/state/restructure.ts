import { isEnsemble } from "../../estimators/estimators.ts";
import { risingTimes } from "../../gallery/starters.ts";
import { isSolid, type Side, sidesOf } from "../../math/grid.ts";
import { type Groundwater, isTransient } from "../../models/groundwater/schema.ts";
import { groundwaterOf, isSteady, meets } from "../../models/models.ts";
import { kindOf, momentsOf, type Output, quantityOf } from "../../models/outputs.ts";
import { type Scenario, scenarioSchema } from "../../scenario/schema.ts";
import { survivingEstimator } from "./goals.ts";
import { valueIn } from "./paths.ts";
import { hasQuantity } from "./selectors.ts";
import { edit, notify, useWorkbench } from "./workbench.ts";

function hasMeaning(output: Output, scenario: Scenario): boolean {
  const { grid } = scenario;
  const side = (valueIn(output, ["side"]) ?? valueIn(output, ["through"])) as Side | undefined;
  if (side && !sidesOf(grid).includes(side)) return false;
  return hasQuantity(scenario, quantityOf(output)) && (isSolid(grid) || valueIn(output, ["axis"]) !== "z");
}

/** With times if it changes, and without if it does not. One number stays one, so that a method can still aim at it. */
function timed(output: Output, scenario: Scenario): Output {
  if (!scenario.model || !("times" in quantityOf(output).options)) return output;
  if (isSteady(output, scenario.model)) return { ...output, time: undefined, times: undefined } as Output;
  if (momentsOf(output).length) return output;
  const times = risingTimes(scenario);
  return { ...output, ...(kindOf(output) === "map" ? { times } : { time: times.at(-1) }) } as Output;
}

/** Without the keys that only transient flow has, or only steady flow. */
function consistent(model: Groundwater): Groundwater {
  const solute = isTransient(model) ? undefined : model.solute;
  const kept = isTransient(model) ? {} : { periods: undefined };
  return {
    ...model,
    solute,
    initialHead: isTransient(model) ? model.initialHead : undefined,
    wells: model.wells.map((well) => ({ ...well, ...kept, concentration: solute && well.concentration })),
    rechargeAreas: model.rechargeAreas.map((area) => ({ ...area, ...kept })),
  };
}

/** The scenario without what has lost its meaning, and with what has come to be needed. */
function reconciled(changed: Scenario): Scenario {
  const flow = groundwaterOf(changed);
  const next = { ...changed, model: flow ? consistent(flow) : changed.model };
  const kept = Object.entries(next.outputs).filter(([, output]) => hasMeaning(output, next));
  const fallback = meets(next, "flow") ? "head" : "logK";
  if (kept.length === 0 && meets(next, "field")) kept.push([fallback, { quantity: fallback }]);
  const outputs = kept.length
    ? Object.fromEntries(kept.map(([name, output]) => [name, timed(output, next)]))
    : useWorkbench.getState().scenario.outputs;
  const field = next.field.data.length ? next.field : { ...next.field, kriging: "simple" as const };
  // A measurement cannot be moved to another time, so one that would need that goes too.
  const measured = next.observations?.filter(
    (one) => hasMeaning(one, next) && `${momentsOf(timed(one, next))}` === `${momentsOf(one)}`,
  );
  const mended = { ...next, field, outputs, observations: measured?.length ? measured : undefined };
  return { ...mended, estimator: survivingEstimator(mended) };
}

/** What `reconciled` took from the model. */
function lostParts(asked: Scenario, next: Scenario): string[] {
  const partsOf = (model?: Groundwater): Record<string, unknown> => ({
    "The solute needs steady flow, and went.": model?.solute,
    "Steady flow has no periods, so they went.":
      model && [...model.wells, ...model.rechargeAreas].some(({ periods }) => periods?.length),
  });
  const [before, after] = [asked, next].map((scenario) => partsOf(groundwaterOf(scenario)));
  return Object.keys(before).filter((part) => before[part] && !after[part]);
}

/**
 * A change that others follow from, as one step of undo. It says what went, apart from the output that was `deleted`
 * on purpose.
 */
export function restructure(input: unknown, notes: string[] = [], deleted?: string): void {
  const { scenario } = useWorkbench.getState();
  const { data: asked } = scenarioSchema.safeParse(input);
  edit(asked ? reconciled(asked) : input);
  if (!asked) return;
  const next = useWorkbench.getState().scenario;
  const isRenewed = next.model !== undefined && next.model.type !== scenario.model?.type;
  const lost = Object.keys(scenario.outputs).filter((name) => name !== deleted && !Object.hasOwn(next.outputs, name));
  const [before, now] = [scenario, next].map((one) => valueIn(one, ["estimator", "target"]));
  const said = [...notes, ...lostParts(asked, next)];
  if (lost.length && !isRenewed) said.push(`These outputs lost their meaning, and went: ${lost.join(", ")}.`);
  if ((next.observations?.length ?? 0) < (scenario.observations?.length ?? 0) && deleted === undefined)
    said.push("Observations that lost their meaning went.");
  if (before && before !== now && !isRenewed && !isEnsemble(scenario.estimator))
    said.push(`The method's target is gone. It ${now ? `now aims at ${now}` : "is now Monte Carlo"}.`);
  if (said.length) notify(`${said.join(" ")} Undo brings everything back.`);
}
