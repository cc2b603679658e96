import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Cells } from "../../math/grid.ts";
import { type ColourScale, scaleTicks, shareOf } from "../maps/colourScale.ts";
import { imageOf } from "../maps/paint.ts";
import { paletteStops } from "../maps/palettes.ts";
import { useTheme } from "../state/settings.ts";
import { formatNumber } from "../text/format.ts";

interface PictureProps {
  label: string;
  values: ArrayLike<number>;
  cells: Cells;
  scale: ColourScale;
  /** Width over height. */
  aspect?: number;
}

/** A plane of values, as wide as there is room for. */
export function Picture({ label, values, cells, scale, aspect = cells[0] / cells[1] }: PictureProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useLayoutEffect(() => canvas.current?.getContext("2d")?.drawImage(imageOf(values, cells, scale, theme), 0, 0));
  const style = { aspectRatio: Math.min(6, Math.max(0.75, aspect)) };
  return (
    <canvas
      ref={canvas}
      className="picture"
      role="img"
      aria-label={label}
      width={cells[0]}
      height={cells[1]}
      style={style}
    />
  );
}

export function ScaleBar({ legend, scale }: { legend: string; scale: ColourScale }): ReactNode {
  const stops = paletteStops(scale.palette, useTheme());
  return (
    <div className="colour-bar">
      <span className="legend">{legend}</span>
      <div className="ramp">
        <div style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }} />
        {scaleTicks(scale).map((tick) => (
          <span key={tick} style={{ left: `${100 * shareOf(scale, tick)}%` }}>
            {formatNumber(tick)}
          </span>
        ))}
      </div>
    </div>
  );
}

/** One of a row of `lab-settings`. The input inside carries its own label. */
export function Setting({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="lab-setting">
      <span aria-hidden>{name}</span>
      {children}
    </div>
  );
}

/** Why a page has nothing to show, and what its result warns of. */
export function Remarks({ failure, warnings = [] }: { failure?: string; warnings?: string[] }): ReactNode {
  return (
    <>
      {failure && (
        <p className="banner error" role="alert">
          {failure}
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning} className="banner" role="status">
          {warning}
        </p>
      ))}
    </>
  );
}
