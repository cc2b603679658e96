import * as z from "zod";
import type { Problem } from "../../../definition/errors.ts";
import { allCells, cellCount, isSolid, rangeSize } from "../../../math/grid.ts";
import { isTransient } from "../../../models/groundwater/schema.ts";
import { groundwaterOf } from "../../../models/models.ts";
import { cellsOf } from "../../../models/observer.ts";
import type { OutputOf } from "../../../models/outputs.ts";
import type { Experiment } from "../../../models/simulator.ts";
import { modeCountOf } from "../../collocation/checks.ts";
import { seed } from "../../options.ts";
import { endlessLawProblems, gaugedQuantities, modalProblems, quantityProblems, refusals } from "../checks.ts";
import { defineEquations } from "../definition.ts";

const name = "boundaryElements";
/** Some minutes. */
const mostProducts = 2 ** 38;
/** Length over width. */
const thinnest = 1e5;

/** Multiplications: the factors, each mode's solve, and the cells that are read. */
function productsOf(nodes: number, experiment: Experiment): number {
  const { grid, outputs } = experiment;
  const read = Object.values(outputs)
    .filter(({ quantity }) => quantity === "head" || quantity === "darcyFlux")
    .reduce((sum, output) => sum + rangeSize(cellsOf(grid, output as OutputOf<"head">) ?? allCells(grid.cells)), 0);
  return nodes * (nodes ** 2 / 3 + (modeCountOf(experiment) + 20) * (nodes + read));
}

function problems({ nodes }: { nodes: number }, experiment: Experiment): Problem[] {
  const [model, { size }] = [groundwaterOf(experiment), experiment.grid];
  return [
    ...modalProblems(name, experiment),
    ...quantityProblems(name, gaugedQuantities, experiment),
    ...endlessLawProblems(name, experiment),
    ...refusals(name, [
      [!model, "model", "needs a groundwater model"],
      [isSolid(experiment.grid), "grid.cells", "works in 2-D only"],
      [
        Math.max(...size) > thinnest * Math.min(...size),
        "grid.size",
        "takes a grid up to 100,000 times as long as wide",
      ],
      [model && isTransient(model), "model", "takes steady flow only"],
      [model?.unconfined, "model.unconfined", "takes confined flow only"],
      [model?.rivers.some(({ depth }) => depth !== undefined), "model.rivers", "cannot limit a river by its depth"],
      [
        productsOf(nodes, experiment) > mostProducts,
        "outputs",
        "would take too long: use fewer maps, cells, modes or nodes",
      ],
    ]),
  ];
}

export const boundaryElements = defineEquations({
  name,
  title: "Boundary elements",
  description: "First order in ln K, from one small dense matrix: for smooth fields of small variance.",
  citation: "Roy and Grilli 1997",
  options: {
    nodes: z
      .int()
      .min(100)
      .max(4000)
      .default(1000)
      .meta({
        title: "Nodes",
        description: "On the sides and inside, whatever the grid. More resolve finer modes.",
        typical: [200, 2000],
      }),
    seed,
  },
  isOnHost: true,
  problems,
  // A finite-volume solve takes as long as some 50 products a cell.
  effort: ({ nodes }, experiment) => Math.ceil(productsOf(nodes, experiment) / (50 * cellCount(experiment.grid))),
  attempt: (step) => (step < 6 ? { nodes: 125 * 2 ** step } : undefined),
});
