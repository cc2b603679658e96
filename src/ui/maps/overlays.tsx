import { tickStep } from "d3-array";
import type { ReactNode } from "react";
import { axisNames, cellAt, cellIndex, sides } from "../../math/grid.ts";
import { lift, type Plane } from "../../math/plane.ts";
import { plumbingOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { usePointer } from "../state/pointer.ts";
import { tidyDepth } from "../state/slice.ts";
import { formatNumber } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";
import type { Layer } from "../worker/protocol.ts";
import { placement } from "./Handle.tsx";
import { formatLayerValue } from "./layerLabels.ts";
import { isBrush } from "./useMapGestures.ts";
import { aspectOf, type Viewport } from "./viewport.ts";

/** On the map's left, right, lower and upper edges, which the styles name as in plan. */
export function SideLabels({ scenario, plane }: { scenario: Scenario; plane: Plane }): ReactNode {
  const { units } = scenario;
  return sides.slice(0, 4).map((edge, index) => {
    const boundary = plumbingOf(scenario)?.boundaries[sides[2 * plane.axes[index >> 1] + (index & 1)]];
    if (!boundary) return null;
    const text =
      "head" in boundary
        ? withUnit(`h = ${formatNumber(boundary.head, 7)}`, unitOf("length", units))
        : withUnit(`q = ${formatNumber(boundary.flux)}`, unitOf("length/time", units));
    return (
      <span key={edge} className={`chip side ${edge}`}>
        {text}
        {"head" in boundary && boundary.leakance && ", leaky"}
      </span>
    );
  });
}

interface ScaleBarProps {
  scenario: Scenario;
  plane: Plane;
  viewport: Viewport;
}

export function ScaleBar({ scenario, plane, viewport }: ScaleBarProps): ReactNode {
  const { aspect, stretched } = aspectOf(plane);
  // A tall map is drawn narrow, and its bar must still hold its words.
  const length = tickStep(0, viewport.size[0], aspect < 0.8 ? 3 : aspect < 1.5 ? 5 : 7);
  const names = plane.axes.map((axis) => axisNames[axis]).join(" and ");
  return (
    <>
      {stretched && <span className="chip north">Stretched: {names} differ in scale</span>}
      <span className="scale-bar" style={{ width: `${(100 * length) / viewport.size[0]}%` }}>
        {withUnit(formatNumber(length), unitOf("length", scenario.units))}
      </span>
    </>
  );
}

interface CursorProps {
  layer: Layer;
  viewport: Viewport;
  unit: string;
  showsPlace: boolean;
}

export function Cursor({ layer, viewport, unit, showsPlace }: CursorProps): ReactNode {
  const { cursor, tool, brush } = usePointer();
  if (!cursor) return null;
  const [{ plane, values }, { grid }] = [layer, layer.plane];
  const value = withUnit(formatLayerValue(layer, values[cellIndex(grid, cellAt(grid, cursor))]), unit);
  const style = placement(viewport, cursor);
  const [width, height] = viewport.size.map((size) => `${(200 * brush * Math.max(...plane.whole.size)) / size}%`);
  return (
    <>
      {isBrush(tool) ? (
        <span className="brush" style={{ ...style, width, height }} />
      ) : (
        <span className="cursor" style={style} />
      )}
      <span className="chip readout" role={showsPlace ? "status" : undefined}>
        {showsPlace ? `${value} at ${lift(plane, cursor, tidyDepth(plane)).join(", ")}` : value}
      </span>
    </>
  );
}
