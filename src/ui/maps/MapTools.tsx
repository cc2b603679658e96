import {
  CircleDot,
  CloudRain,
  Crosshair,
  Drill,
  Droplet,
  Footprints,
  Gauge,
  type LucideIcon,
  MousePointer2,
  Paintbrush,
  PaintRoller,
  Scan,
  SquareDashed,
  Target,
  Waves,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { isPosterior } from "../../estimators/estimators.ts";
import { IconButton, Slider } from "../controls/inputs.tsx";
import { askWorthOf } from "../state/edits.ts";
import { isOffered, type Tool, usePointer } from "../state/pointer.ts";
import { leadingNumber, worthOutput } from "../state/selectors.ts";
import { usePlane } from "../state/slice.ts";
import { useWorkbench } from "../state/workbench.ts";
import { isBrush, zoomBy } from "./useMapGestures.ts";

const ObservedChoice = lazy(() => import("../observations/ObservedChoice.tsx"));

const tools: [tool: Tool, name: string, icon: LucideIcon, help: string][] = [
  ["inspect", "Inspect", MousePointer2, "Click a cell for its histogram"],
  ["borehole", "Borehole", Drill, "Click a map to measure ln K there, in the realization on show"],
  ["observation", "Observe", Gauge, "Click to place observations; Escape ends it"],
  ["well", "Well", CircleDot, "Click a map to place a pumped well"],
  ["river", "River", Waves, "Click along the river, and end with Escape"],
  ["recharge", "Recharge", CloudRain, "Click a map to place an area of recharge"],
  ["spill", "Spill", Droplet, "Click a map to spill solute at time 0"],
  ["source", "Source", SquareDashed, "Click a map to place a continuous source"],
  ["probe", "Probe", Crosshair, "Click a map to chart its quantity at that point"],
  ["particle", "Particle", Footprints, "Click a map to time a particle from that point"],
  ["higher", "Higher K", Paintbrush, "Drag on a map to paint a zone of higher K"],
  ["lower", "Lower K", PaintRoller, "Drag on a map to paint a zone of lower K"],
];

export function helpFor(chosen: Tool): string | undefined {
  return tools.find(([tool]) => tool === chosen)?.[3];
}

export function WorthToggle(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const [name, on] = [leadingNumber(scenario), worthOutput(scenario) !== undefined];
  if (name === undefined || (isPosterior(scenario.estimator) && !on)) return null;
  return (
    <button
      type="button"
      className={on ? "tinted" : ""}
      title="Map how much one more borehole would narrow the answer"
      aria-pressed={on}
      onClick={() => askWorthOf(on ? undefined : name)}
    >
      <Target size={15} />
      Where to drill next
    </button>
  );
}

export function MapTools(): ReactNode {
  const chosen = usePointer(({ tool }) => tool);
  const brush = usePointer((pointer) => pointer.brush);
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const plane = usePlane();
  const zoomedIn = useWorkbench(({ view }) => view.zoom !== undefined);
  return (
    <div className="map-tools">
      <fieldset className="segments" aria-label="Map tools">
        {tools
          .filter(([tool]) => isOffered(tool, scenario, plane))
          .map(([tool, name, Icon, help]) => (
            <button
              key={tool}
              type="button"
              title={help}
              aria-label={name}
              aria-pressed={tool === chosen}
              onClick={() => usePointer.setState({ tool, anchor: undefined })}
            >
              <Icon size={15} />
              <span>{name}</span>
            </button>
          ))}
      </fieldset>
      {isBrush(chosen) && (
        <span className="brush-size">
          Brush
          <Slider
            label="Brush size"
            span={{ low: 0.01, high: 0.15, logarithmic: true }}
            value={brush}
            onChange={(size) => usePointer.setState({ brush: size })}
          />
        </span>
      )}
      <Suspense>{chosen === "observation" && <ObservedChoice />}</Suspense>
      <span className="push zoom">
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoomBy(2)} />
        <IconButton icon={ZoomOut} label="Zoom out" disabled={!zoomedIn} onClick={() => zoomBy(0.5)} />
        <IconButton icon={Scan} label="Show the whole grid" disabled={!zoomedIn} onClick={() => zoomBy(0)} />
      </span>
    </div>
  );
}
