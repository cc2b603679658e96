import "./observations.css";
import type { ReactNode } from "react";
import { isPosterior } from "../../estimators/estimators.ts";
import { LayerHeading } from "../maps/headings.tsx";
import { Panel } from "../maps/Panel.tsx";
import { useResults, useStale } from "../state/results.ts";
import { isIndicator, shownMap } from "../state/selectors.ts";
import { useWorkbench } from "../state/workbench.ts";
import type { Layer } from "../worker/protocol.ts";
import { useTruth } from "./truth.ts";

type Role = Layer["role"];

const headings: Partial<Record<Role, string>> = { truth: "The truth", missed: "The truth outside the 90% interval" };

/** After the realization, in two columns, so that each row but the first is a pair on one scale. */
function rolesOf(shows: { prior: boolean; truth: boolean; pinned: boolean; indicator: boolean }): Role[] {
  if (shows.pinned) return ["difference", "pinned", "current", ...(shows.truth ? (["missed", "truth"] as const) : [])];
  if (shows.indicator) return shows.truth ? ["missed", "truth", "mean"] : ["priorMean", "mean"];
  const spreads: Role[] = shows.prior ? ["priorSpread", "spread"] : ["spread"];
  return shows.truth ? ["missed", "truth", "mean", ...spreads] : ["probability", "priorMean", "mean", ...spreads];
}

/** The ensemble's maps under a posterior method, or beside a revealed truth. */
export default function LearntPanels(): ReactNode {
  const { scenario, view } = useWorkbench();
  const maps = useResults(({ ensemble }) => ensemble?.maps);
  const outputs = useResults(({ ensembleScenario }) => ensembleScenario?.outputs) ?? scenario.outputs;
  const [stale, truth] = [useStale("ensemble"), useTruth()];
  const shown = shownMap(scenario, view);
  if (shown === undefined) return null;
  const layers = [maps?.layers, maps?.prior, truth?.layers].flatMap((some) => some ?? []);
  const roles = rolesOf({
    prior: isPosterior(scenario.estimator),
    truth: view.twin?.revealed ?? false,
    pinned: layers.some(({ role }) => role === "pinned"),
    indicator: isIndicator(scenario.outputs[shown]),
  });
  return roles.map((role) => {
    const layer = layers.find((one) => one.role === role);
    return (
      <Panel
        key={role}
        slot={role}
        scenario={{ ...scenario, outputs }}
        layer={layer}
        threshold={maps?.threshold}
        stale={stale}
      >
        {headings[role] ? (
          <h2>{headings[role]}</h2>
        ) : (
          layer && maps && <LayerHeading layer={layer} maps={maps} output={outputs[layer.output ?? ""]} />
        )}
      </Panel>
    );
  });
}
