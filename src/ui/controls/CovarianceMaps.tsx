import { type ReactNode, useMemo } from "react";
import { ScenarioError } from "../../definition/errors.ts";
import type { Covariance } from "../../fields/covariance/covariance.ts";
import { type Outline, outlineOf } from "../../fields/covariance/outline.ts";
import type { Grid } from "../../math/grid.ts";
import { formatNumber } from "../text/format.ts";

const [columns, rows] = [21, 13];

/** Full colour stands for 1, and the warm colour for negative values. */
function Shades({ label, values, grid }: { label: string; values: number[]; grid: Grid }): ReactNode {
  const [width, height] = [grid.size[0] / columns, grid.size[1] / rows];
  const cells = values.map((value, cell) => ({ value, cell }));
  return (
    <div>
      <svg viewBox={`0 0 ${grid.size[0]} ${grid.size[1]}`} role="img" aria-label={label} shapeRendering="crispEdges">
        {cells.map(({ value, cell }) => (
          <rect
            key={cell}
            x={(cell % columns) * width}
            y={(rows - 1 - Math.floor(cell / columns)) * height}
            width={width}
            height={height}
            fill={value < 0 ? "var(--warm)" : "var(--accent)"}
            fillOpacity={Math.min(1, Math.abs(value))}
          />
        ))}
        <rect className="frame" width={grid.size[0]} height={grid.size[1]} />
      </svg>
      <p className="help">{label}</p>
    </div>
  );
}

/** None for a formula that is unreadable or has no variance to show. The run's refusal says why. */
function outlineIfAny(covariance: Covariance, grid: Grid): Outline | undefined {
  try {
    const outline = outlineOf(covariance, grid, columns, rows);
    return outline.least >= 0 && outline.most < Infinity ? outline : undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  }
}

export default function CovarianceMaps({ covariance, grid }: { covariance: Covariance; grid: Grid }): ReactNode {
  const outline = useMemo(() => outlineIfAny(covariance, grid), [covariance, grid]);
  if (!outline) return <p className="help">This formula gives no variance to draw.</p>;
  const { variances, correlations, least, most } = outline;
  return (
    <>
      <dl className="figures">
        <dt>Variance across the grid</dt>
        <dd>
          {formatNumber(least, 2)} to {formatNumber(most, 2)}
        </dd>
      </dl>
      <div className="sketches shades">
        <Shades label="Variance" values={variances.map((variance) => variance / (most || 1))} grid={grid} />
        <Shades label="ρ with the centre" values={correlations} grid={grid} />
      </div>
    </>
  );
}
