import { type ReactNode, useCallback, useMemo, useRef } from "react";
import { contains, type Point } from "../../math/grid.ts";
import { holds, project } from "../../math/plane.ts";
import { usePointer } from "../state/pointer.ts";
import { frameAt, timelineOf } from "../state/selectors.ts";
import { useTheme } from "../state/settings.ts";
import { usePlane } from "../state/slice.ts";
import { useWorkbench } from "../state/workbench.ts";
import type { Layer, Member } from "../worker/protocol.ts";
import { Canvas } from "./Canvas.tsx";
import { featuresOf, handlesAndDots, riversIn } from "./features.ts";
import { Handle, placement } from "./Handle.tsx";
import { helpFor } from "./MapTools.tsx";
import { Cursor, ScaleBar, SideLabels } from "./overlays.tsx";
import { paintDots, paintFlow, paintLayer, paintParticles, paintRivers, paintZones, type Surface } from "./paint.ts";
import { inkOn } from "./palettes.ts";
import { useMapGestures } from "./useMapGestures.ts";
import { type Viewport, viewportOf } from "./viewport.ts";

function Particles({ member, viewport }: { member: Member; viewport: Viewport }): ReactNode {
  const clock = usePointer((pointer) => pointer.clock);
  const time = useWorkbench(({ scenario, view }) => {
    const times = timelineOf(scenario, view);
    return clock ?? times?.[frameAt(times, view.time)] ?? 0;
  });
  const { layer, animation } = member;
  const paint = useCallback(
    (surface: Surface) => animation && paintParticles(surface, layer.plane.grid, animation, time),
    [layer.plane, animation, time],
  );
  return <Canvas name="particles" viewport={viewport} paint={paint} />;
}

interface Props {
  label: string;
  layer?: Layer;
  member?: Member;
  /** The first map carries the labels of the sides, and the keyboard's handles. */
  first: boolean;
  unit: string;
}

export function MapView({ label, layer: latest, member, first, unit }: Props): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const zoom = useWorkbench(({ view }) => view.zoom);
  const cell = useWorkbench(({ view }) => view.cell);
  const tool = usePointer((pointer) => pointer.tool);
  const anchor = usePointer((pointer) => pointer.anchor);
  const theme = useTheme();
  const element = useRef<HTMLDivElement>(null);
  const plane = usePlane();
  // Just after the slice has turned, the layer at hand is in other coordinates.
  const layer = latest?.plane.normal === plane.normal ? latest : undefined;
  const viewport = useMemo(() => viewportOf(plane.grid, zoom), [plane, zoom]);
  const [handles, dots] = useMemo(() => handlesAndDots(featuresOf(scenario, plane), plane), [scenario, plane]);
  const gestures = useMapGestures(element, plane.grid, viewport);

  const paint = useCallback(
    (surface: Surface) => {
      if (!layer) return;
      paintLayer(surface, layer, theme);
      if (member) paintFlow(surface, member, theme);
      else if (layer.role !== "pinned") paintZones(surface, plane, scenario.field.zones);
      paintRivers(surface, riversIn(scenario, plane));
      paintDots(surface, dots);
    },
    [layer, member, theme, dots, scenario, plane],
  );
  const mark = (name: string, point: Point): ReactNode => (
    <span className={name} data-off={!holds(plane, point)} style={placement(viewport, project(plane, point))} />
  );

  return (
    <div
      ref={element}
      className="map"
      role="application"
      aria-label={label}
      aria-describedby="map-keys"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the map takes arrow keys and Enter
      tabIndex={0}
      data-tool={tool}
      data-zoomed={zoom !== undefined}
      style={{ color: layer && inkOn(layer.scale.palette, theme) }}
      {...gestures}
    >
      <Canvas name="cells" viewport={viewport} paint={paint} />
      {member?.animation && layer && !layer.output && <Particles member={member} viewport={viewport} />}
      {first && !zoom && <SideLabels scenario={scenario} plane={plane} />}
      {first && tool !== "inspect" && <span className="chip hint">{helpFor(tool)}</span>}
      {layer && <ScaleBar scenario={scenario} plane={plane} viewport={viewport} />}
      {cell && contains(scenario.grid, cell) && mark("chosen-cell", cell)}
      {layer?.best && mark("best-cell", layer.best.at)}
      {tool === "river" && anchor && mark("cursor", anchor)}
      {handles.map((feature) => (
        <Handle key={feature.place.join()} feature={feature} plane={plane} viewport={viewport} tabbable={first} />
      ))}
      {layer && <Cursor layer={layer} viewport={viewport} unit={unit} showsPlace={first} />}
    </div>
  );
}
