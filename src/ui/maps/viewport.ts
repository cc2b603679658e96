import { deepestZoom, type View } from "../../gallery/view.ts";
import { type Grid, mapAxes, type Point, perAxis, spacing } from "../../math/grid.ts";
import { clamp } from "../../math/numbers.ts";
import { exaggerationOf, type Plane } from "../../math/plane.ts";
import { roundedTo } from "../text/format.ts";

/** The part of the grid on show. */
export interface Viewport {
  low: Point;
  size: Point;
}

/** A thinner map, such as a column's, would be a hairline. It is stretched, and says so. */
const thinnest = 12;
const stretchedTo = 4;

export function aspectOf(plane: Plane): { aspect: number; stretched: boolean } {
  const actual = plane.grid.size[0] / plane.grid.size[1] / exaggerationOf(plane);
  const stretched = actual > thinnest || actual < 1 / thinnest;
  return { aspect: stretched ? clamp(actual, 1 / stretchedTo, stretchedTo) : actual, stretched };
}

export function viewportOf(grid: Grid, zoom: View["zoom"]): Viewport {
  if (!zoom) return { low: grid.origin, size: grid.size };
  const size = perAxis((axis) => grid.size[axis] / zoom.factor);
  const low = perAxis((axis) =>
    clamp(zoom.centre[axis] - size[axis] / 2, grid.origin[axis], grid.origin[axis] + grid.size[axis] - size[axis]),
  );
  return { low, size };
}

export function centreOf({ low, size }: Viewport): Point {
  return perAxis((axis) => low[axis] + size[axis] / 2);
}

/** Shares of the map's width and height, from its top left corner. */
export function toScreen({ low, size }: Viewport, [x, y]: Point): Point {
  return [(x - low[0]) / size[0], 1 - (y - low[1]) / size[1]];
}

export function pointUnder(
  element: Element,
  { low, size }: Viewport,
  event: { clientX: number; clientY: number },
): Point {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return [low[0] + ((event.clientX - left) / width) * size[0], low[1] + ((bottom - event.clientY) / height) * size[1]];
}

/** Inside the grid, and with no more digits than tell a tenth of a cell, so that scenarios stay readable. */
export function tidyPoint(grid: Grid, point: Point): Point {
  return mapAxes(point, (coordinate, axis) => {
    const tidy = roundedTo(coordinate, spacing(grid)[axis] / 5);
    return clamp(tidy, grid.origin[axis], grid.origin[axis] + grid.size[axis]);
  });
}

/** The point `about` stays where it is on the screen. */
export function zoomed(grid: Grid, zoom: View["zoom"], times: number, about?: Point): View["zoom"] {
  const before = zoom?.factor ?? 1;
  const factor = clamp(before * times, 1, deepestZoom);
  const centre = centreOf(viewportOf(grid, zoom));
  const fixed = about ?? centre;
  if (factor === 1) return undefined;
  return { factor, centre: perAxis((axis) => fixed[axis] + ((centre[axis] - fixed[axis]) * before) / factor) };
}

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Where an arrow key leads: one cell on, or five with Shift. Undefined for any other key. */
export function stepped(
  grid: Grid,
  from: Point,
  { key, shiftKey }: { key: string; shiftKey: boolean },
): Point | undefined {
  const direction = arrows[key];
  if (!direction) return undefined;
  const cells = shiftKey ? 5 : 1;
  return tidyPoint(
    grid,
    perAxis((axis) => from[axis] + direction[axis] * cells * spacing(grid)[axis]),
  );
}
