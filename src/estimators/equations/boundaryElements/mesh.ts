import { ScenarioError } from "../../../definition/errors.ts";
import { count, rounded } from "../../../definition/wording.ts";
import { type Point, perAxis } from "../../../math/grid.ts";
import { type BoundaryNode, type Element, elementsAround, nodesOf } from "./elements.ts";
import type { Site } from "./site.ts";

export interface Mesh {
  elements: Element[];
  boundary: BoundaryNode[];
  /** The middles of equal blocks, which tile the aquifer. */
  interior: Point[];
  /** A block's sides. */
  block: Point;
}

const fewestAcross = 4;
const blocksAnElement = 2;
/** Beyond this step of ln K, a slope between two nodes gives the flow past it the wrong sign. */
const largestStep = 2;
const mostSources = 1000;
const mostUnknowns = 5000;

function elementCounts(blocks: Point): Point {
  return perAxis((axis) => Math.ceil(blocks[axis] / blocksAnElement));
}

/** Blocks along x and y, as square as may be, for at most so many nodes before the elements are graded. */
export function blocksFor(size: Point, nodes: number): Point {
  const blocksAt = (along: number): Point =>
    perAxis((axis) => Math.max(fewestAcross, Math.round((along * size[axis]) / Math.max(...size))));
  const nodesAt = (along: number): number => {
    const [[nx, ny], [ex, ey]] = [blocksAt(along), elementCounts(blocksAt(along))];
    return nx * ny + 6 * (ex + ey);
  };
  let along = fewestAcross;
  while (nodesAt(along + 1) <= nodes) along++;
  return blocksAt(along);
}

function refuse(key: string, reason: string): never {
  const message = `"boundaryElements" ${reason}; the estimator "moments" has no such limit`;
  throw new ScenarioError([{ path: key.split("."), message }]);
}

export function meshOf({ size, sources }: Pick<Site, "size" | "sources">, blocks: Point): Mesh {
  if (sources.length > mostSources)
    refuse("model", `takes ${count(mostSources)} wells and cells of rivers, and there are ${count(sources.length)}`);
  const block = perAxis((axis) => size[axis] / blocks[axis]);
  const corners = [0, 1, 2, 3].map((corner) => ({
    at: perAxis((axis) => ((corner >> axis) & 1) * size[axis]),
    reach: Math.min(...block) / 4,
  }));
  const spots = [...corners, ...sources.map(({ at }) => ({ at, reach: 0 }))];
  const elements = elementsAround(size, elementCounts(blocks), spots);
  const boundary = elements.flatMap(nodesOf);
  const unknowns = blocks[0] * blocks[1] + boundary.length + sources.length;
  if (unknowns > mostUnknowns) {
    const need = `needs ${count(unknowns)} unknowns with the wells, the rivers and the small elements near them`;
    refuse("estimator.nodes", `${need}, and takes ${count(mostUnknowns)}: use fewer of those, or fewer nodes`);
  }
  const interior = Array.from(
    { length: blocks[0] * blocks[1] },
    (_, node): Point => [((node % blocks[0]) + 0.5) * block[0], (Math.floor(node / blocks[0]) + 0.5) * block[1]],
  );
  return { elements, boundary, interior, block };
}

/** The most that the mean of ln K changes along an axis, within a block or from one cell to the next. */
export function steepestStep({ grid: { cells }, size, mean }: Site, { block }: Mesh): number {
  let steepest = 0;
  for (const [axis, stride] of [1, cells[0]].entries()) {
    const across = Math.max(1, Math.round((block[axis] * cells[axis]) / size[axis]));
    for (const lag of new Set([1, Math.ceil(across / 2), across])) {
      for (let cell = 0; cell < mean.length; cell++) {
        if ((Math.floor(cell / stride) % cells[axis]) + lag >= cells[axis]) continue;
        steepest = Math.max(steepest, Math.abs(mean[cell + lag * stride] - mean[cell]));
      }
    }
  }
  return steepest;
}

export function checkSmoothness(site: Site, mesh: Mesh): void {
  const step = steepestStep(site, mesh);
  if (step > 1.001 * largestStep) {
    const found = `its zones, map or boreholes change it by ${rounded(step, 3)} between neighbouring nodes`;
    refuse("field", `needs a smooth mean of ln K, and ${found}, where ${largestStep} is the most`);
  }
}
