import "./endless.css";
import type { Remote } from "comlink";
import { type ReactNode, useCallback, useMemo } from "react";
import * as z from "zod";
import { type Point, perAxis } from "../../../math/grid.ts";
import { clamp } from "../../../math/numbers.ts";
import { unitOf } from "../../../scenario/units.ts";
import { Switch } from "../../controls/choices.tsx";
import { Slider } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import type { ColourScale } from "../../maps/colourScale.ts";
import { useWorkbench } from "../../state/workbench.ts";
import { formatNumber, formatPercent } from "../../text/format.ts";
import { useLabOptions } from "../options.ts";
import { Remarks, ScaleBar, Setting } from "../parts.tsx";
import { farthest, Panorama, pixelsOf } from "./Panorama.tsx";
import { covarianceOf, requestOf, type Source, useAnswer, useSource } from "./source.ts";
import type { EndlessApi } from "./worker.ts";

const coordinate = z.number().min(-farthest).max(farthest);
const schema = z.object({
  at: z.tuple([coordinate, coordinate]).default([0, 0]),
  overlap: z.number().min(0).optional(),
  showTiles: z.boolean().default(false),
});

function scaleOf({ request: { mean, covariance } }: Source): ColourScale {
  const reach = 3 * Math.sqrt(covariance.variance + covariance.nugget);
  return { palette: "conductivity", low: mean - reach, high: mean + reach, logarithmic: false };
}

/** Enough to tell cells apart, however far out. */
function digitsFor(cell: number): Intl.NumberFormatOptions {
  return { maximumFractionDigits: clamp(Math.ceil(-Math.log10(cell)), 0, 20) };
}

function Explorer({ source, stale }: { source: Source; stale: boolean }): ReactNode {
  const [options, change] = useLabOptions("endless", schema);
  const unit = useWorkbench(({ scenario }) => unitOf("length", scenario.units));
  const { cell, strides, usualOverlap, widestOverlap } = source.layout;
  const overlap = Math.min(options.overlap ?? usualOverlap, widestOverlap);
  const ask = useCallback((api: Remote<EndlessApi>) => api.seams(overlap), [overlap]);
  const { answer: seams } = useAnswer(stale ? undefined : source, ask);
  const scale = useMemo(() => scaleOf(source), [source]);
  const inUnits = (cells: Point, axis: number): string =>
    `${(cells[axis] * cell[axis]).toLocaleString("en-US", digitsFor(cell[axis]))} ${unit}`.trim().replace("-", "−");
  const moveTo = ([x, y]: Point): void => change({ at: [x, y] });
  const pixels = pixelsOf(source.layout);
  const stretch = (pixels[1] / pixels[0]) * (cell[0] / cell[1]);

  return (
    <>
      <div className="lab-settings">
        <Setting name="Overlap">
          <Slider
            label="Overlap, in correlation lengths"
            span={{ low: 0, high: widestOverlap, logarithmic: false }}
            value={Number(overlap.toPrecision(3))}
            onChange={(chosen) => change({ overlap: chosen })}
          />
          <span className="reading">{formatNumber(overlap)} lengths</span>
        </Setting>
        <Switch label="Show the tiles" checked={options.showTiles} onChange={(showTiles) => change({ showTiles })} />
        <button type="button" onClick={() => moveTo(perAxis(() => Math.round((Math.random() - 0.5) * farthest)))}>
          Jump far away
        </button>
        <button type="button" onClick={() => moveTo([0, 0])}>
          Back to the origin
        </button>
      </div>
      <p role="status">
        The covariance is off by at most <strong>{seams ? formatPercent(seams.covarianceError) : "…"}</strong> of the
        variance. The mean and the variance are exact.
      </p>
      <div className="card">
        <Panorama
          at={options.at}
          bands={options.showTiles ? seams?.bands : undefined}
          onMove={moveTo}
          {...{ source, stale, overlap, scale }}
        />
        <ScaleBar legend="ln K" scale={scale} />
      </div>
      <p className="muted">
        The middle is at x = {inUnits(options.at, 0)}, y = {inUnits(options.at, 1)}. A tile is {inUnits(strides, 0)} by{" "}
        {inUnits(strides, 1)}, or {strides.join(" × ")} cells.
        {options.showTiles && " Solid lines part the tiles, and dashed ones bound the bands that they share."}
        {String(cell) !== String(source.request.cell) &&
          " The correlation is long, so the cells are larger than the scenario's."}
        {Math.abs(stretch - 1) > 0.05 && ` Lengths along y are drawn ×${formatNumber(stretch, 2)}.`}
      </p>
    </>
  );
}

export default function EndlessPage(): ReactNode {
  const scenario = useWorkbench((state) => state.scenario);
  const isValid = useWorkbench(({ problems }) => problems.length === 0);
  const realization = useWorkbench(({ view }) => view.realization);
  const request = useMemo(
    () => (isValid ? requestOf(scenario, realization) : undefined),
    [isValid, scenario, realization],
  );
  const errand = useSource(request);
  return (
    <div className="endless">
      <p>
        Drag for as long as you like, and come back to the same field. Independent tiles are drawn as they come into
        view, and blended where they overlap; take the overlap to zero to see their seams.{" "}
        <span className="muted">
          {covarianceOf(scenario)
            ? "It is a plane with the scenario's covariance and cells, without its boreholes, zones or facies."
            : "The scenario has no stationary covariance, so an exponential one stands in."}
        </span>
      </p>
      <Remarks failure={errand.failure} />
      {errand.result && <Explorer source={errand.result} stale={errand.busy} />}
      <Working errand={errand} doing="Setting up the tiles" />
    </div>
  );
}
