import { useEffect } from "react";
import type { View } from "../../gallery/view.ts";
import { usePointer } from "../state/pointer.ts";
import { restructure } from "../state/restructure.ts";
import { remote, useResults } from "../state/results.ts";
import { hasMaps, outputsOfKind } from "../state/selectors.ts";
import { awaitsTwin, changeView, notify, open, twinKey, useWorkbench } from "../state/workbench.ts";
import { counted, messageOf } from "../text/format.ts";
import { tidied, withAquiferMap } from "./edits.ts";

/** As a new piece of work, since it overwrites the observations' values. Undo brings back the real ones. */
export function startTwin(): void {
  const { scenario: before, view } = useWorkbench.getState();
  const scenario = withAquiferMap(before);
  const output = outputsOfKind(scenario, "map").find((name) => scenario.outputs[name].quantity === "logK");
  const shown: Partial<View> = hasMaps(scenario) ? { output, threshold: undefined } : {};
  open({ scenario, view: { ...view, ...shown, paper: undefined, twin: { seed: 1, revealed: false } } });
  if (hasMaps(scenario)) usePointer.setState({ tool: "observation" });
}

export function changeTwin(changes: Partial<View["twin"]>): void {
  const { twin } = useWorkbench.getState().view;
  if (twin) changeView({ twin: { ...twin, ...changes } });
}

/** It completes the user's change, and so is no step of undo. */
async function readObservations(): Promise<void> {
  const before = useWorkbench.getState();
  const isCurrent = (): boolean => twinKey(useWorkbench.getState()) === twinKey(before);
  if (!before.view.twin) return;
  try {
    const observations = (await remote.readTwin(before.scenario, before.view.twin.seed)).map(tidied);
    if (!isCurrent()) return;
    const { scenario: asked, view } = useWorkbench.getState();
    const scenario = { ...asked, observations };
    const lost = (asked.observations?.length ?? 0) - observations.length;
    if (lost === 0) return useWorkbench.setState({ scenario, readTwin: twinKey({ scenario, view }) });
    restructure(scenario);
    notify(`The hidden aquifer has no value for ${counted(lost, "observation")}, which went.`);
  } catch (error) {
    const message = `The hidden aquifer could not be read. ${messageOf(error)}`;
    if (isCurrent()) useResults.setState(({ revision }) => ({ failure: { revision, message } }));
  }
}

/** One reading at a time, so that a drag does not queue up a solve for each of its steps. */
let reading = Promise.resolve();

function isDue(workbench = useWorkbench.getState()): boolean {
  return workbench.problems.length === 0 && !workbench.huge && awaitsTwin(workbench);
}

/** Keeps the observations' values those of the hidden aquifer, wherever they are moved. */
export function useTwinReadings(): void {
  const due = useWorkbench((workbench) => isDue(workbench) && `${twinKey(workbench)} ${workbench.restarts}`);
  useEffect(() => {
    if (due) reading = reading.then(() => (isDue() ? readObservations() : undefined));
  }, [due]);
}
