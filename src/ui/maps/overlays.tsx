import { tickStep } from "d3-array";
import type { ReactNode } from "react";
import { cellAt, cellIndex, sides } from "../../math/grid.ts";
import { groundwaterOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { usePointer } from "../state/pointer.ts";
import { formatNumber } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";
import type { Layer } from "../worker/protocol.ts";
import { placement } from "./Handle.tsx";
import { formatLayerValue } from "./layerLabels.ts";
import { isBrush } from "./useMapGestures.ts";
import { aspectOf, type Viewport } from "./viewport.ts";

export function SideLabels({ scenario: { model, units } }: { scenario: Scenario }): ReactNode {
  return sides.slice(0, 4).map((side) => {
    const boundary = groundwaterOf({ model })?.boundaries[side];
    if (!boundary) return null;
    const text =
      "head" in boundary
        ? withUnit(`h = ${formatNumber(boundary.head, 7)}`, unitOf("length", units))
        : withUnit(`q = ${formatNumber(boundary.flux)}`, unitOf("length/time", units));
    return (
      <span key={side} className={`chip side ${side}`}>
        {text}
      </span>
    );
  });
}

export function ScaleBar({ scenario, viewport }: { scenario: Scenario; viewport: Viewport }): ReactNode {
  // A tall map is drawn narrow, and its bar must still hold its words.
  const length = tickStep(0, viewport.size[0], aspectOf(scenario.grid).aspect < 1.5 ? 3 : 7);
  return (
    <>
      {aspectOf(scenario.grid).stretched && <span className="chip north">Stretched: x and y differ in scale</span>}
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
  const { grid, values } = layer;
  const value = withUnit(formatLayerValue(layer, values[cellIndex(grid, cellAt(grid, cursor))]), unit);
  const style = placement(viewport, cursor);
  const brushWidth = `${(200 * brush * Math.max(...grid.size)) / viewport.size[0]}%`;
  return (
    <>
      {isBrush(tool) ? (
        <span className="brush" style={{ ...style, width: brushWidth }} />
      ) : (
        <span className="cursor" style={style} />
      )}
      <span className="chip readout" role={showsPlace ? "status" : undefined}>
        {showsPlace ? `${value} at ${cursor.join(", ")}` : value}
      </span>
    </>
  );
}
