import { least } from "d3-array";
import { isPosterior } from "../../estimators/estimators.ts";
import { latestTime, placeAt, rough, typicalDrop, typicalValue } from "../../gallery/starters.ts";
import type { Point } from "../../math/grid.ts";
import { isSteady, meets, plumbingOf } from "../../models/models.ts";
import type { Observation } from "../../models/observations.ts";
import { type Output, type Quantity, quantities } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { firstValue } from "../controls/firstValues.ts";
import { methodOf, type Node, slotAt } from "../controls/nodes.ts";
import { usePointer } from "../state/pointer.ts";
import { remote } from "../state/results.ts";
import { frameAt, freeName, hasMaps, hasQuantity, outputsOfKind, timelineOf } from "../state/selectors.ts";
import { edit, notify, problemsOf, useWorkbench } from "../state/workbench.ts";
import { formatTo, messageOf, roundedTo } from "../text/format.ts";
import { outputUnit, withUnit } from "../text/labels.ts";

/** What a click on a map can observe. The first that the model has is the usual one. */
const placeable = ["waterCut", "head", "concentration", "saturation", "saturatedThickness", "logK"];

export function observable(scenario: Scenario): Quantity[] {
  return quantities.filter((quantity) => quantity.kind !== "curve" && hasQuantity(scenario, quantity));
}

export function placeableIn(scenario: Scenario): Quantity[] {
  return placeable.flatMap((name) => observable(scenario).filter((quantity) => quantity.name === name));
}

/** That of the tool. */
export function chosenQuantity(scenario: Scenario, wanted = usePointer.getState().observed): string {
  const names = placeableIn(scenario).map(({ name }) => name);
  return names.find((name) => name === wanted) ?? names[0];
}

/** To a hundredth of its error. Further digits would only lengthen the link. */
export function tidied<One extends Observation>(observation: One): One {
  return { ...observation, value: roundedTo(observation.value, observation.error / 100) };
}

/** That of the last such observation, or else a few percent of what the quantity varies by at this site. */
function usualError(scenario: Scenario, { name, dimension }: Quantity): number {
  const last = scenario.observations?.findLast(({ quantity }) => quantity === name);
  if (last) return last.error;
  if (name === "logK") return 0.2;
  if (!dimension) return 0.02;
  return rough(dimension === "length" ? typicalDrop(scenario) / 200 : typicalValue(scenario, dimension) / 50);
}

/** A water cut is measured where the water leaves: at the nearest producer, if there is one. */
function nearestProducer(scenario: Scenario, at: Point): number | undefined {
  const wells = [...(plumbingOf(scenario)?.wells ?? []).entries()].filter(([, { rate = 0 }]) => rate <= 0);
  return least(wells, ([, well]) => Math.hypot(well.at[0] - at[0], well.at[1] - at[1]))?.[0];
}

/** At the time on show, and as yet without its value. */
function unread(at: Point, name: string): Observation {
  const { scenario, view } = useWorkbench.getState();
  const quantity = quantities.find((one) => one.name === name) as Quantity;
  const node = slotAt(scenario, ["observations"])?.node.items?.oneOf?.find((one) => methodOf(one).name === name);
  const times = timelineOf(scenario, view);
  const isTimed =
    "times" in quantity.options && scenario.model && !isSteady({ quantity: name } as Output, scenario.model);
  return {
    ...(firstValue(scenario, node as Node) as Observation),
    ...("at" in quantity.options && { at }),
    ...("through" in quantity.options && { well: nearestProducer(scenario, at) }),
    ...(isTimed && {
      time: times?.[frameAt(times, view.time)] ?? (latestTime(scenario) || typicalValue(scenario, "time")),
    }),
    value: 0,
    error: usualError(scenario, quantity),
  } as Observation;
}

/** With a map of ln K, which is where the observations are seen to change the aquifer. */
export function withAquiferMap(scenario: Scenario): Scenario {
  const isMapped = outputsOfKind(scenario, "map").some((name) => scenario.outputs[name].quantity === "logK");
  if (isMapped || !hasMaps(scenario) || !meets(scenario, "field")) return scenario;
  return { ...scenario, outputs: { ...scenario.outputs, [freeName(scenario, "logK")]: { quantity: "logK" } } };
}

/** The scenario under the usual method for observations. */
export function learning(scenario: Scenario): unknown {
  return { ...withAquiferMap(scenario), estimator: { method: "esmda", seed: scenario.estimator.seed } };
}

/** As one step of undo. The first observations bring a method that learns from them. */
export function setObservations(observations: Observation[], note = ""): void {
  const { scenario } = useWorkbench.getState();
  const switches = !scenario.observations?.length && !isPosterior(scenario.estimator);
  const next = { ...scenario, observations };
  edit(switches ? learning(next) : next);
  if (useWorkbench.getState().scenario === scenario) return;
  notify(`${note} ${switches ? "The method is now the ensemble smoother." : ""}`.trim() || undefined);
}

/** Outside a twin experiment, a realization stands in for the ground until the user types a real value. */
export async function observe(place?: Point, name?: string): Promise<void> {
  const { scenario, view, id } = useWorkbench.getState();
  const observation = unread(place ?? placeAt(scenario, [0.5, 0.5]), name ?? chosenQuantity(scenario));
  const add = (one: Observation, note?: string): void =>
    setObservations([...(useWorkbench.getState().scenario.observations ?? []), one], note);
  if (view.twin) return add(observation);
  try {
    const [problem] = problemsOf({ ...scenario, observations: [observation], estimator: { method: "mc" } });
    if (problem) throw new Error(`${problem.path.join(".")}: ${problem.message}`);
    const value = await remote.measure(scenario, observation, view.realization);
    if (!Number.isFinite(value)) throw new Error(`Realization ${view.realization} has no value for it.`);
    const reading = withUnit(formatTo(value, observation.error / 10), outputUnit(scenario, observation));
    const note = `The new observation reads ${reading}, as realization ${view.realization} of the prior does. Type a real measurement under Data.`;
    if (useWorkbench.getState().id === id) add(tidied({ ...observation, value }), note);
  } catch (error) {
    notify(`The observation was not added. ${messageOf(error)}`);
  }
}
