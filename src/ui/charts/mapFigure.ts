import { range } from "d3-array";
import { axisNames, cellCentre, isSolid, type Point, spacing } from "../../math/grid.ts";
import { clamp } from "../../math/numbers.ts";
import { exaggerationOf, holds, project } from "../../math/plane.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { scaleTicks, shareOf } from "../maps/colourScale.ts";
import { type Feature, featuresOf, liesIn, riversIn } from "../maps/features.ts";
import { formatTick } from "../maps/layerLabels.ts";
import { contourLines, pointsOf, zoneLines } from "../maps/paint.ts";
import { dryCells, inkOn, negativeVariance, paletteStops, riverColour } from "../maps/palettes.ts";
import { aspectOf } from "../maps/viewport.ts";
import { axisTitle, sliceInWords } from "../text/labels.ts";
import type { Layer, Member } from "../worker/protocol.ts";
import { axis, chartColours, chartLayout, type Figure, plain } from "./plotly.ts";
import { line, type Trace } from "./traces.ts";

const symbols: Record<Feature["kind"], string> = {
  pump: "circle-dot",
  injector: "circle-cross",
  held: "circle-x",
  river: "circle",
  recharge: "square",
  spill: "diamond",
  source: "square",
  probe: "cross",
  borehole: "circle",
  observation: "triangle-down",
  particle: "triangle-right",
};

function lines(all: Point[][], color: string, width: number): Trace {
  const [x, y] = [0, 1].map((part) => all.flatMap((points) => [...points.map((point) => point[part]), Number.NaN]));
  return { ...line("", x, y, { color, width }), opacity: 0.6 };
}

/** A map as a figure for a paper, with axes. */
export function mapFigure(scenario: Scenario, layer: Layer, legend: string, member?: Member): Figure {
  const [{ plane, values, scale }, { grid }] = [layer, layer.plane];
  const [nx, ny] = grid.cells;
  const [[x0, y0], [dx, dy]] = [cellCentre(grid, [0, 0]), spacing(grid)];
  const ticks = scaleTicks(scale);
  const keys = [values.some(Number.isNaN) && "grey: negative variance", layer.dry?.includes(1) && "beige: dry"];
  const heatmap = {
    type: "heatmap",
    z: range(ny).map((j) => range(nx).map((i) => shareOf(scale, values[i + nx * j]))),
    ...{ x0, y0, dx, dy, zmin: 0, zmax: 1 },
    colorscale: paletteStops(scale.palette, "light").map((colour, stop, { length }) => [stop / (length - 1), colour]),
    colorbar: {
      title: { text: plain([legend, ...keys].filter(Boolean).join("; ")), side: "right" },
      tickvals: ticks.map((tick) => shareOf(scale, tick)),
      ticktext: ticks.map((tick) => formatTick(layer, tick)),
      thickness: 14,
      outlinewidth: 0,
    },
  } as Trace;
  const features = featuresOf(scenario, plane).filter((feature) => feature.kind !== "river" && liesIn(plane, feature));
  const markers: Trace = {
    type: "scatter",
    mode: "markers",
    x: features.map(({ centre }) => centre[plane.axes[0]]),
    y: features.map(({ centre }) => centre[plane.axes[1]]),
    marker: { symbol: features.map(({ kind }) => symbols[kind]), size: 10, color: "white", line: { width: 1.5 } },
  };
  const marked = layer.best && holds(plane, layer.best.at) ? [project(plane, layer.best.at)] : [];
  const best: Trace = {
    ...markers,
    x: marked.map(([x]) => x),
    y: marked.map(([, y]) => y),
    marker: { symbol: "star", size: 16, color: "#ffc933", line: { width: 1.5 } },
  };
  const ink = inkOn(scale.palette, "light");
  const flow = member ? [lines(member.streamlines.map(pointsOf), ink, 0.8)] : [];
  const tracks = member ? [lines([...Object.values(member.paths).map(pointsOf), ...zoneLines(layer)], ink, 2.5)] : [];
  const { aspect, stretched } = aspectOf(plane);
  const stretch = exaggerationOf(plane);
  const where = isSolid(plane.whole) ? `, at ${sliceInWords(plane, scenario)}` : "";
  const notes = [where, stretch > 1 ? `, exaggerated ×${stretch}` : ""];
  const dry = {
    ...heatmap,
    z: range(layer.dry ? ny : 0).map((j) => range(nx).map((i) => layer.dry?.[i + nx * j] || null)),
    colorscale: [0, 1].map((stop) => [stop, dryCells.colour]),
    showscale: false,
  } as Trace;
  const [xaxis, yaxis] = plane.axes.map((along, part) => ({
    ...axis(axisTitle(axisNames[along], unitOf("length", scenario.units)) + notes[part], chartColours.light),
    range: [grid.origin[part], grid.origin[part] + grid.size[part]],
    constrain: "domain" as const,
    exponentformat: "none" as const,
    showgrid: false,
  }));
  return {
    data: [
      heatmap,
      lines(contourLines(layer), ink, 0.7),
      dry,
      ...flow,
      ...tracks,
      lines(riversIn(scenario, plane), riverColour, 3),
      markers,
      best,
    ],
    layout: chartLayout(chartColours.light, {
      showlegend: false,
      plot_bgcolor: negativeVariance.colour,
      height: clamp(720 / aspect, 200, 760) + 130,
      xaxis,
      yaxis: stretched ? yaxis : { ...yaxis, scaleanchor: "x", scaleratio: stretch },
    }),
  };
}
