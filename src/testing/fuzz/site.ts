import type { Dice } from "./dice.ts";
import { drawNumber, type Node, type Style } from "./values.ts";

const formulas = ["exp(-h)", "exp(-h^2)", "min(x1, x2)", "1", "0", "1 / h", "cos(x1 - x2)", "exp(-h) * x1 * x2", "-h"];

const always = new RegExp(
  [
    String.raw`^estimator\.(samples|chains|warmUp|maxSolves|replicates|nodes|checks|faciesMaps|columnDraws|maxSteps|tolerance|thinning)$`,
    String.raw`\.(modes|particles|resolution|bins|wavesPerBin|snapshots|coarse|steps|boundaries|thresholds|maxIterations|timeTolerance)$`,
    String.raw`^field\.(mean|covariance)$`,
    String.raw`^model\.(thickness|alpha|rate|buoyancy|initialHead|solute\.releases|boundaries\.west)$`,
  ].join("|"),
);

function drawGrid(dice: Dice, length: number, isColumn: boolean, isWild: boolean) {
  const count = () => dice.pick([1, 2, 3, 4, 5, 7, 8, 9]);
  const solid = () => [count(), dice.whole(1, 4), dice.whole(1, 3)];
  const cells = isColumn ? [count() + dice.pick([0, 8]), 1] : dice.chance(0.25) ? solid() : [count(), count()];
  const size = cells.map(
    () => length * (isWild && dice.chance(0.3) ? dice.magnitude(-4, 1) : dice.pick([1, 1, 0.7, 2])),
  );
  const far = dice.pick([0, 0, -0.5, 1e3, -1e7]);
  return { cells, size, origin: size.map((side) => far * side) };
}

/** A tiny grid in random units, and the style in which values suit it. */
export function drawSite(dice: Dice, isColumn: boolean, isFlood: boolean) {
  const wildness = dice.pick([0, 0, 0.05, 0.2]);
  const [length, speed, mass] = [0, 1, 2].map(() => dice.pick([1, 1, 1, 1, 1e3, 1e-3, 1e7, 1e-7]));
  const time = length / speed;
  const grid = drawGrid(dice, length, isColumn, wildness > 0);
  const units = { length, time, mass };
  const unitOf = (dimension = "") =>
    dimension.split("/").reduce((unit, factor, below) => {
      const [name, power = 1] = factor.split("^");
      return unit * (units[name] ?? 1) ** (below ? -power : +power);
    }, 1);

  const along = (axis: number, share = dice.pick([0, 1, 0.5, ...dice.list(5, 5, () => dice.whole(1, 99) / 100)])) =>
    grid.origin[axis] + share * grid.size[axis];
  const axesOf = (node: Node) => grid.cells.slice(0, node.maxItems).map((_, axis) => axis);
  const point = (node: Node) => axesOf(node).map((axis) => along(axis));
  const corner = (node: Node, shares: number[]) => axesOf(node).map((axis) => along(axis, dice.pick(shares)));
  const number = (node: Node) => drawNumber(node, style);
  const span = { minimum: 1e-30, dimension: "length" };
  const logK = Math.log(length / time);
  const aroundLogK = () => logK + number({ minimum: -20, maximum: 20, typical: [-1, 1] });
  const datum = length * dice.pick([0, 0, 1, 1, 1000]);
  const rising = (node: Node) => [...new Set(dice.list(1, 3, () => number(node)))].sort((a, b) => a - b);
  // A flood's steps are many, and a chain takes hundreds of floods.
  const soon = (time: number) => (isFlood ? time / 100 : time);
  const times = () => rising({ minimum: 0, dimension: "time" }).map(soon);
  const cellCount = grid.cells.reduce((product, cells) => product * cells);

  const style: Style = {
    dice,
    wildness,
    unitOf,
    always,
    rules: [
      [/\.(at|from|path\[\])$/, point],
      [/\.over$/, ({ prefixItems: [node] }) => [corner(node, [0, 0, 0.3]), corner(node, [0.6, 1, 1])]],
      [/\.(position|interface|jump)$/, () => along(0)],
      [/\.centre\[\]$/, () => along(1)],
      [
        /(covariance|facies)\.length$/,
        (node) => (node.type || dice.chance(0.7) ? number(span) : grid.cells.map(() => number(span))),
      ],
      [/covariance\.variance$/, (node) => dice.pick([0, 1e-12, 0.1, 0.1, 1, 1, 1, 4, number(node)])],
      [/\.formula$/, () => dice.pick(formulas)],
      [/^field\.mean$/, () => (dice.chance(0.8) ? aroundLogK() : dice.list(cellCount, cellCount, aroundLogK))],
      [/data\[\]\.value$/, aroundLogK],
      [/\.rows$/, () => dice.list(8, 10, () => dice.list(9, 9, () => dice.whole(0, 1)).join(""))],
      [
        /(boundaries\.\w+|wells\[\])\.head$|\.(initialHead|referenceHead|stage)$/,
        () => datum + number({ dimension: "length" }),
      ],
      [/\.time$/, (node) => soon(number(node))],
      [/\.times$/, times],
      [/\.periods$/, ({ items }) => times().map((start) => ({ start, rate: number(items.properties.rate) }))],
      [/\.(thresholds|quantiles)$/, ({ items }) => rising(items)],
      [/\.(well|material)$/, () => dice.pick([0, 0, 1])],
      [/\.seed$/, () => dice.pick([0, 1, 2, 3, 2 ** 32, Number.MAX_SAFE_INTEGER])],
      [/\.maxIterations$/, () => dice.pick([1, 300, 300, 300])],
      [/\.timeTolerance$/, ({ maximum }) => maximum / dice.pick([1, 4])],
      [/\.particles$/, () => dice.pick([1, 2, 50])],
      [/\.warmUp$/, () => 20],
      [/\.target$/, () => "first"],
      [/^estimator\.tolerance$/, (node) => (node.maximum < 1 ? node.maximum : dice.pick([1e30, number(node)]))],
      [/^estimator\.samples$/, ({ minimum }) => minimum + dice.pick([0, 1, 2, 4, 8, 32])],
    ],
  };
  return { grid, style };
}
