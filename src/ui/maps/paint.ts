import { bisectCenter } from "d3-array";
import type { Animation, Path } from "../../engine/types.ts";
import { type Cells, cellNumbered, fromCellUnits, type Grid, type Point } from "../../math/grid.ts";
import { depthOf, isSection, type Plane } from "../../math/plane.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { Theme } from "../state/settings.ts";
import type { Layer, Member } from "../worker/protocol.ts";
import { type ColourScale, shareOf } from "./colourScale.ts";
import { dryCells, inkOn, negativeVariance, pixelTable, riverColour } from "./palettes.ts";
import { toScreen, type Viewport } from "./viewport.ts";

/** A canvas, measured in CSS pixels, and the part of the grid that it shows. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  viewport: Viewport;
}

/** Cells wider than this many pixels are drawn as the squares that they are. */
const widestBlendedCell = 14;
/** Colours and sizes. A dark coat under a light one stands out by lightness, whatever the hue of the map. */
const particleCoats = [
  ["#4a1004", 3.2],
  ["#ff9a62", 1.7],
] as const;
const cellImage = document.createElement("canvas");

function pixelOf({ viewport, width, height }: Surface, point: Point): [number, number] {
  const [x, y] = toScreen(viewport, point);
  return [x * width, y * height];
}

function stroke(surface: Surface, lines: Point[][], colour: string, width: number, opacity: number): void {
  const { context } = surface;
  context.beginPath();
  for (const line of lines) {
    if (line.length) context.moveTo(...pixelOf(surface, line[0]));
    for (const point of line) context.lineTo(...pixelOf(surface, point));
  }
  Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity, lineJoin: "round" });
  context.stroke();
  context.globalAlpha = 1;
}

export function pointsOf({ x, y }: Path): Point[] {
  return x.map((east, step) => [east, y[step]]);
}

/** The tracer closes each contour along the grid's edge. Those stretches are no contour, and are left out. */
export function contourLines({ plane: { grid }, contours }: Layer): Point[][] {
  const lines: Point[][] = [];
  const onEdge = ([i, j]: Point): boolean => i <= 0 || j <= 0 || i >= grid.cells[0] || j >= grid.cells[1];
  for (const ring of contours) {
    lines.push([]);
    for (const point of ring) {
      if (onEdge(point)) lines.push([]);
      else lines[lines.length - 1].push(fromCellUnits(grid, point));
    }
  }
  return lines.filter((line) => line.length > 1);
}

/** A pixel for each value of a map, with north at the top. The next call draws over it. */
export function imageOf(
  values: ArrayLike<number>,
  [nx, ny]: Cells,
  scale: ColourScale,
  theme: Theme,
): HTMLCanvasElement {
  const table = pixelTable(scale.palette, theme);
  const image = new ImageData(nx, ny);
  const pixels = new Uint32Array(image.data.buffer);
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++)
      pixels[i + nx * (ny - 1 - j)] =
        table[Math.round(255 * shareOf(scale, values[i + nx * j]))] ?? negativeVariance.pixel;
  Object.assign(cellImage, { width: nx, height: ny });
  cellImage.getContext("2d")?.putImageData(image, 0, 0);
  return cellImage;
}

export function paintLayer(surface: Surface, layer: Layer, theme: Theme): void {
  const [{ values, scale }, { grid }] = [layer, layer.plane];
  const [nx, ny] = grid.cells;
  const [left, top] = pixelOf(surface, fromCellUnits(grid, [0, ny]));
  const [right, bottom] = pixelOf(surface, fromCellUnits(grid, [nx, 0]));
  surface.context.imageSmoothingEnabled = (right - left) / nx < widestBlendedCell;
  surface.context.drawImage(imageOf(values, grid.cells, scale, theme), left, top, right - left, bottom - top);
  stroke(surface, contourLines(layer), inkOn(scale.palette, theme), 0.8, 0.4);
  if (layer.dry?.includes(1)) paintDry(surface, grid, layer.dry);
}

/** Hatched, so that no colour of the scale can be taken for it. */
function paintDry(surface: Surface, grid: Grid, dry: Float64Array): void {
  const { context, width, height } = surface;
  const [nx] = grid.cells;
  context.beginPath();
  // One rectangle for each run of dry cells along a row.
  for (let first = dry.indexOf(1); first >= 0; ) {
    let end = first + 1;
    while (end % nx && dry[end]) end++;
    const [i, j] = cellNumbered(grid, first);
    const [left, bottom] = pixelOf(surface, fromCellUnits(grid, [i, j]));
    const [right, top] = pixelOf(surface, fromCellUnits(grid, [i + end - first, j + 1]));
    context.rect(left, top, right - left, bottom - top);
    first = dry.indexOf(1, end);
  }
  context.save();
  context.clip();
  context.fillStyle = dryCells.colour;
  context.fillRect(0, 0, width, height);
  context.beginPath();
  for (let x = -height; x < width; x += 7) {
    context.moveTo(x, height);
    context.lineTo(x + height, 0);
  }
  Object.assign(context, { strokeStyle: dryCells.ink, lineWidth: 0.7 });
  context.stroke();
  context.restore();
}

export function zoneLines({ plane, zone = [] }: Layer): Point[][] {
  return zone.map((ring) => ring.map((point) => fromCellUnits(plane.grid, point)));
}

export function paintFlow(surface: Surface, { layer, streamlines, paths }: Member, theme: Theme): void {
  stroke(surface, zoneLines(layer), "#ffffff", 3, 1);
  surface.context.fillStyle = "rgb(255 120 175 / 0.6)";
  surface.context.fill("evenodd");
  // Along a single row of cells they would only be stripes.
  if (layer.plane.grid.cells[1] > 1)
    stroke(surface, streamlines.map(pointsOf), inkOn(layer.scale.palette, theme), 0.9, layer.output ? 0.25 : 0.55);
  const tracks = Object.values(paths).map(pointsOf);
  stroke(surface, tracks, "#17242b", 3.6, 0.55);
  stroke(surface, tracks, "#ffffff", 1.8, 1);
}

/** For what is too many to have a handle each. They are small, since they are many. */
export function paintDots(surface: Surface, points: Point[]): void {
  const { context } = surface;
  Object.assign(context, { fillStyle: "#ffffff", strokeStyle: "#17242b", lineWidth: 0.8 });
  for (const point of points) {
    context.beginPath();
    context.arc(...pixelOf(surface, point), 1.8, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

export function paintRivers(surface: Surface, courses: Point[][]): void {
  stroke(surface, courses, "#ffffff", 5, 0.9);
  stroke(surface, courses, riverColour, 3, 1);
}

/** In plan, those that reach the plane. */
export function paintZones(surface: Surface, plane: Plane, zones: Scenario["field"]["zones"]): void {
  const depth = depthOf(plane);
  surface.context.lineCap = "round";
  for (const { path, radius, shift } of zones) {
    if (isSection(plane) || path.every(([, , z = depth]) => Math.abs(z - depth) > radius)) continue;
    const width = (2 * radius * surface.width) / surface.viewport.size[0];
    stroke(surface, [path], shift > 0 ? "#e0a800" : "#4b3f8f", width, 0.22);
  }
  surface.context.lineCap = "butt";
}

export function paintParticles(surface: Surface, { origin }: Grid, { times, frames }: Animation, time: number): void {
  const { context } = surface;
  const particles = frames[bisectCenter(times, time)];
  for (const [colour, size] of particleCoats) {
    context.fillStyle = colour;
    for (let at = 0; at < particles.length; at += 3) {
      if (Number.isNaN(particles[at])) continue;
      const [x, y] = pixelOf(surface, [origin[0] + particles[at], origin[1] + particles[at + 1]]);
      context.globalAlpha = 0.85 * particles[at + 2];
      context.fillRect(x - size / 2, y - size / 2, size, size);
    }
  }
  context.globalAlpha = 1;
}
