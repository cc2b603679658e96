import { scaleLinear } from "d3-scale";
import { interpolateViridis } from "d3-scale-chromatic";
import { encode } from "fast-png";
import type { Grid, Point } from "../../math/grid.ts";
import { rowsFromNorth } from "../rows.ts";
import { axisWidth, footHeight, frame, verticalAxis } from "./axes.ts";
import { element, figure, type Heading, headingHeight, ink } from "./svg.ts";

interface MapFigure extends Heading {
  grid: Grid;
  values: ArrayLike<number>;
  /** The values at the ends of the colour bar. */
  range: [low: number, high: number];
  colourLabel: string;
  axisLabels: [x: string, y: string];
  wells: Point[];
  rivers?: Point[][];
  /** How many times the heights are stretched. */
  exaggeration?: number;
  /** For axes that are not lengths, and so have no scale to keep. */
  isStretched?: boolean;
}

const largest = [640, 480];
const thinnest = 80;
const bar = { gap: 28, width: 16, shortest: 240 };
/** Behind `@supports`, because other renderers smooth an image when they meet a value that they do not know. */
const sharpInBrowsers = "@supports (image-rendering: pixelated) { image { image-rendering: pixelated } }";
const riverStyle = { fill: "none", stroke: "#7cc4ff", "stroke-width": 3, "stroke-linejoin": "round" };
const shades = 256;
const palette = Array.from({ length: shades }, (_, shade) => {
  const hex = interpolateViridis((shade + 0.5) / shades);
  return [1, 3, 5].map((digit) => Number.parseInt(hex.slice(digit, digit + 2), 16));
});

/** One pixel a cell, stretched over the box without smoothing. */
function image(rows: number[][], box: Record<"x" | "y" | "width" | "height", number>): string {
  const data = Uint8Array.from(rows.flat());
  const png = encode({ width: rows[0].length, height: rows.length, data, depth: 8, channels: 1, palette });
  return element("image", {
    ...box,
    preserveAspectRatio: "none",
    "image-rendering": "optimizeSpeed",
    "xlink:href": `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""))}`,
  });
}

export function mapFigure({
  grid,
  values,
  range,
  colourLabel,
  axisLabels,
  wells,
  rivers = [],
  exaggeration = 1,
  isStretched,
  ...heading
}: MapFigure): string {
  const shape = [grid.size[0], exaggeration * grid.size[1]];
  const zoom = Math.min(...shape.map((size, axis) => largest[axis] / size));
  const [width, height] = isStretched ? largest : shape.map((size) => Math.max(thinnest, size * zoom));
  const toScale = isStretched || shape.every((size) => size * zoom >= thinnest);
  const [xRange, yRange] = grid.origin.map((low, axis) => [low, low + grid.size[axis]]);
  const [left, top] = [axisWidth(yRange, height), headingHeight];
  const x = scaleLinear(xRange, [left, left + width]);
  const y = scaleLinear(yRange, [top + height, top]);
  const shadeOf = scaleLinear(range, [0, shades - 1]).clamp(true);
  const cells = rowsFromNorth(grid, values).map((row) => Array.from(row, (value) => Math.round(shadeOf(value))));

  const barBox = { x: left + width + bar.gap, y: top, width: bar.width, height: Math.max(bar.shortest, height) };
  const barAxis = { scale: scaleLinear(range, [top + barBox.height, top]), label: colourLabel };
  const right = barBox.x + bar.width;
  return figure(
    { ...heading, subtitle: toScale ? heading.subtitle : `Not to scale · ${heading.subtitle}` },
    Math.max(largest[0], right + axisWidth(range, barBox.height)),
    top + Math.max(height + footHeight, barBox.height + 24),
    [
      element("style", {}, sharpInBrowsers),
      image(cells, { x: left, y: top, width, height }),
      ...rivers.map((course) =>
        element("polyline", {
          points: course.map(([east, north]) => `${x(east)},${y(north)}`).join(" "),
          ...riverStyle,
        }),
      ),
      ...wells.map(([east, north]) =>
        element("circle", { cx: x(east), cy: y(north), r: 4, fill: "white", stroke: ink }),
      ),
      ...frame({ scale: x, label: axisLabels[0] }, { scale: y, label: axisLabels[1] }),
      image(
        palette.map((_, shade) => [shades - 1 - shade]),
        barBox,
      ),
      ...verticalAxis(barAxis, right, "right"),
    ],
  );
}
