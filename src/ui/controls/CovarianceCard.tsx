import { range } from "d3-array";
import { lazy, type ReactNode, Suspense, useEffect, useRef } from "react";
import { type Covariance, isStationary, lengthsOf, modelOf } from "../../fields/covariance/covariance.ts";
import type { Grid } from "../../math/grid.ts";
import { unitOf } from "../../scenario/units.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/workbench.ts";
import { formatNumber } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";

function Formula({ tex }: { tex: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  // KaTeX waits for the first map, which it would otherwise slow.
  const mapped = useResults(({ ensemble, failure }) => (ensemble ?? failure) !== undefined);
  const idle = useWorkbench(({ huge, view }) => (huge ?? view.lab) !== undefined);
  useEffect(() => {
    const isOnShow = element.current?.hasChildNodes();
    if (mapped || idle || isOnShow)
      void import("./formula.ts").then(({ render }) => element.current && render(tex, element.current));
  }, [tex, mapped, idle]);
  return <div ref={element} className="formula" />;
}

/** ρ against distance, along the covariance's two axes, out to half the grid. */
function Curve({ covariance, reach, unit }: { covariance: Covariance; reach: number; unit: string }): ReactNode {
  const correlation = modelOf(covariance).correlation(covariance);
  const [along, across] = lengthsOf(covariance).map((length) =>
    range(61)
      .map((step) => `${14 + 2 * step},${58 - 52 * correlation((reach * step) / 60 / length, 0)}`)
      .join(" "),
  );
  return (
    <svg viewBox="0 0 138 72" role="img" aria-label="Correlation against distance">
      <path className="frame" d="M14 6V58H134" />
      {across !== along && <polyline className="across" points={across} />}
      <polyline points={along} />
      <text x="4" y="10">
        1
      </text>
      <text x="4" y="61">
        0
      </text>
      <text x="134" y="70" textAnchor="end">
        {withUnit(formatNumber(reach), unit)}
      </text>
    </svg>
  );
}

/** The lengths, to the scale of the grid. */
function Ellipse({ covariance, grid }: { covariance: Covariance; grid: Grid }): ReactNode {
  const [width, height] = grid.size;
  const [rx, ry] = lengthsOf(covariance);
  return (
    <svg
      viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
      role="img"
      aria-label="The correlation lengths as an ellipse in the grid"
    >
      <rect className="frame" x={-width / 2} y={-height / 2} width={width} height={height} />
      <ellipse rx={rx} ry={ry} transform={`rotate(${-covariance.angle})`} />
    </svg>
  );
}

const CovarianceMaps = lazy(() => import("./CovarianceMaps.tsx"));

export function CovarianceCard(): ReactNode {
  const { field, grid, units } = useWorkbench((workbench) => workbench.scenario);
  const { covariance } = field;
  if (!covariance) return null;
  const [model, unit] = [modelOf(covariance), unitOf("length", units)];
  if (!isStationary(covariance))
    return (
      <figure className="covariance">
        <Suspense>
          <CovarianceMaps covariance={covariance} grid={grid} />
        </Suspense>
        <Formula tex={`C = \\sigma^2 \\, ${model.formula}`} />
        <p className="help">The points a and b are in lengths from the low corner.</p>
      </figure>
    );
  const inLengths = (factor: number): string =>
    withUnit(
      [covariance.length]
        .flat()
        .map((length) => formatNumber(factor * length))
        .join(" × "),
      unit,
    );
  return (
    <figure className="covariance">
      <dl className="figures">
        <dt>Integral scale</dt>
        <dd>{inLengths(model.integralScale(covariance))}</dd>
        <dt>Practical range (ρ = 0.05)</dt>
        <dd>{inLengths(model.practicalRange(covariance))}</dd>
      </dl>
      <div className="sketches">
        <Curve covariance={covariance} reach={Math.max(...grid.size) / 2} unit={unit} />
        <Ellipse covariance={covariance} grid={grid} />
      </div>
      <Formula tex={`\\rho = ${model.formula},\\allowbreak\\quad h = r/\\lambda`} />
    </figure>
  );
}
