import { type CSSProperties, lazy, type ReactNode, Suspense, useRef } from "react";
import { isPosterior } from "../../estimators/estimators.ts";
import { useResults, useStale } from "../state/results.ts";
import { shownMap, worthOutput } from "../state/selectors.ts";
import { usePlane } from "../state/slice.ts";
import { useWorkbench } from "../state/workbench.ts";
import type { Layer } from "../worker/protocol.ts";
import { LayerHeading, MemberHeading } from "./headings.tsx";
import { Panel } from "./Panel.tsx";
import { aspectOf } from "./viewport.ts";

const WorthAdvice = lazy(() => import("./WorthAdvice.tsx"));
const LearntPanels = lazy(() => import("../observations/LearntPanels.tsx"));

function MemberPanel(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const member = useResults((results) => results.member);
  return (
    <Panel slot="member" scenario={scenario} layer={member?.layer} member={member} stale={useStale("member")}>
      <MemberHeading />
    </Panel>
  );
}

function WorthPanel(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const layer = useResults(({ ensemble }) => ensemble?.worth);
  const outputs = useResults(({ ensembleScenario }) => ensembleScenario?.outputs) ?? scenario.outputs;
  return (
    <Panel slot="worth" scenario={{ ...scenario, outputs }} layer={layer} stale={useStale("ensemble")}>
      <h2>Where to drill next</h2>
    </Panel>
  );
}

function EnsemblePanels({ without }: { without?: Layer["role"] }): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const maps = useResults(({ ensemble }) => ensemble?.maps);
  const outputs = useResults(({ ensembleScenario }) => ensembleScenario?.outputs) ?? scenario.outputs;
  const stale = useStale("ensemble");
  // A surrogate's chances come after its other maps. Those of the estimate before stand in until then.
  const chances = useRef<Layer>(undefined);
  const [first] = maps?.layers ?? [];
  if (first?.role === "probability") chances.current = first;
  if (chances.current?.output !== first?.output) chances.current = undefined;
  if (shownMap(scenario, {}) === undefined) return null;
  const awaited = (["probability", "mean", "spread"] as const).map((role) => ({ role, layer: undefined }));
  const panels: { role: Layer["role"]; layer?: Layer; late?: boolean }[] =
    maps?.layers.map((layer) => ({ role: layer.role, layer })) ?? awaited;
  if (panels.length === 2) panels.unshift({ role: "probability", layer: chances.current, late: true });
  return panels
    .filter(({ role }) => role !== without)
    .map(({ role, layer, late = false }) => (
      <Panel
        key={role}
        slot={role}
        scenario={{ ...scenario, outputs }}
        layer={layer}
        threshold={maps?.threshold}
        stale={stale || late}
      >
        {layer && maps && <LayerHeading layer={layer} maps={maps} output={outputs[layer.output ?? ""]} />}
      </Panel>
    ));
}

/** Maps far from the usual shape need another layout to be large enough. */
function shapeOf(aspect: number): "tall" | "wide" | undefined {
  if (aspect < 0.8) return "tall";
  return aspect > 5 ? "wide" : undefined;
}

export function Maps(): ReactNode {
  const aspect = aspectOf(usePlane()).aspect;
  const incomparable = useResults(({ ensemble }) => ensemble?.maps?.incomparable);
  const worth = useWorkbench(({ scenario }) => worthOutput(scenario));
  const compares = useWorkbench(({ view }) => view.pinned !== undefined);
  const learns = useWorkbench(({ scenario, view }) => isPosterior(scenario.estimator) || view.twin?.revealed);
  // The map of worth takes the probability map's place. Beside a pinned run it comes last, and leaves the pairs alone.
  const worthPanel = worth !== undefined && <WorthPanel />;
  return (
    <>
      <Suspense>{worth !== undefined && <WorthAdvice name={worth} />}</Suspense>
      {incomparable && <p className="banner">{incomparable}</p>}
      <div className="maps" data-shape={shapeOf(aspect)} style={{ "--aspect": aspect } as CSSProperties}>
        <MemberPanel />
        {!compares && worthPanel}
        <Suspense>
          {learns ? <LearntPanels /> : <EnsemblePanels without={worthPanel ? "probability" : undefined} />}
        </Suspense>
        {compares && worthPanel}
      </div>
      <p id="map-keys" hidden>
        Arrow keys move the cursor, five cells with Shift. Enter uses the chosen tool. Plus, minus and zero zoom. In
        3-D, Page Up and Page Down move the slice.
      </p>
    </>
  );
}
