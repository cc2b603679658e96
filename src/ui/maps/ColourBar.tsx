import { extent } from "d3-array";
import { type ReactNode, useMemo } from "react";
import { useTheme } from "../state/settings.ts";
import type { Layer } from "../worker/protocol.ts";
import { contourLevels, scaleTicks, shareOf } from "./colourScale.ts";
import { formatTick } from "./layerLabels.ts";
import { dryCells, inkOn, negativeVariance, paletteStops } from "./palettes.ts";

/** A line marks each contour. A pointed end says that some cells lie beyond it. */
export function ColourBar({ layer, legend }: { layer: Layer; legend: string }): ReactNode {
  const { scale } = layer;
  const theme = useTheme();
  const stops = paletteStops(scale.palette, theme);
  const [least = 0, most = 0] = useMemo(() => extent(layer.values), [layer]);
  return (
    <div className="colour-bar">
      <span className="legend">{legend}</span>
      {layer.values.some(Number.isNaN) && (
        <span className="legend">
          <span style={{ color: negativeVariance.colour }}>■</span> Negative variance
        </span>
      )}
      {layer.dry?.includes(1) && (
        <span className="legend dry">
          <span className="swatch" style={{ color: dryCells.ink, backgroundColor: dryCells.colour }} /> Dry
        </span>
      )}
      <div className="ramp">
        {least < scale.low && <i className="under" style={{ background: stops[0] }} />}
        {most > scale.high && <i className="over" style={{ background: stops.at(-1) }} />}
        <div style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }} />
        {contourLevels(scale).map((level) => (
          <b key={level} style={{ left: `${100 * shareOf(scale, level)}%`, background: inkOn(scale.palette, theme) }} />
        ))}
        {scaleTicks(scale).map((tick) => (
          <span key={tick} style={{ left: `${100 * shareOf(scale, tick)}%` }}>
            {formatTick(layer, tick)}
          </span>
        ))}
      </div>
    </div>
  );
}
