import type { Device } from "../../backend/device.ts";
import { framedCell, shapeOf } from "../../backend/frame.ts";
import type { Region } from "../../backend/kernels/twoPhase.ts";
import { cellAt, cellCount, cellIndex, forEachCell, type Grid, mapAxes, type Point } from "../../math/grid.ts";
import type { Port } from "./ports.ts";

/** About where the cost of the substeps meets what they save. */
const fastShare = 1 / 16;

/** The cells round the wells, which take substeps; those of them that a slow cell or a port sees; and all others. */
export type Regions = Record<"fast" | "rim" | "slow", Region>;

/** In cells, from each cell to the nearest well, as far as it matters. */
function distancesTo(grid: Grid, wells: Point[]): Float64Array {
  const distances = new Float64Array(cellCount(grid)).fill(Number.POSITIVE_INFINITY);
  const reach = Math.ceil(2 * ((fastShare * cellCount(grid)) / wells.length) ** (1 / grid.cells.length));
  for (const at of wells) {
    const centre = cellAt(grid, at);
    const low = mapAxes(centre, (index) => Math.max(0, index - reach));
    const high = mapAxes(centre, (index, axis) => Math.min(grid.cells[axis], index + reach + 1));
    forEachCell({ low, high }, (cell) => {
      const squared = cell.reduce((sum, index, axis) => sum + (index - centre[axis]) ** 2, 0);
      distances[cellIndex(grid, cell)] = Math.min(distances[cellIndex(grid, cell)], Math.sqrt(squared));
    });
  }
  return distances;
}

/** They follow from the wells alone, so every realization has the same. Cells at one distance stay together. */
export function regionsOf(device: Device, grid: Grid, wells: Point[], ports: Port[]): Regions {
  const [distances, shape] = [distancesTo(grid, wells), shapeOf(grid)];
  const radius = distances.slice().sort()[Math.floor(fastShare * distances.length)];
  const withPorts = new Set(ports.map(({ place }) => place[0]));
  const [fast, rim, slow]: number[][] = [[], [], []];
  for (const [index, distance] of distances.entries()) {
    const cell = framedCell(shape, index);
    (distance < radius ? fast : slow).push(cell);
    if (distance < radius && (distance + 1 >= radius || withPorts.has(cell))) rim.push(cell);
  }
  const uploaded = (list: number[]): Region => {
    const cells = device.allocate(list.length, "integer");
    device.write(cells, list);
    return { cells, count: list.length };
  };
  return { fast: uploaded(fast), rim: uploaded(rim), slow: uploaded(slow) };
}
