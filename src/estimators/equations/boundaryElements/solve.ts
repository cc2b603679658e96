import { perAxis } from "../../../math/grid.ts";
import { groundwaterOf } from "../../../models/models.ts";
import type { GaugedOutput } from "../../../models/network/gauges.ts";
import type { Law, Solution, Solve } from "../solution.ts";
import { blocksFor, checkSmoothness, type Mesh, meshOf } from "./mesh.ts";
import { perturb } from "./perturbation.ts";
import { lawOf } from "./readings.ts";
import { type Site, siteOf, varianceOf } from "./site.ts";
import { type Findings, warningsOf } from "./warnings.ts";
import { within } from "./work.ts";

const millisecondsBetweenReports = 100;
/** Of the work, for the mesh with half the nodes along each axis. */
const coarseShare = 0.15;

function* findingsOn(site: Site, mesh: Mesh, outputs: Record<string, GaugedOutput>): Generator<number, Findings> {
  const solved = yield* within(0, 0.7, perturb(site, mesh));
  const entries = Object.entries(outputs);
  const shareAt = (output: number): number => 0.7 + (0.3 * output) / entries.length;
  const laws: [string, Law][] = [];
  for (const [index, [name, output]] of entries.entries())
    laws.push([name, yield* within(shareAt(index), shareAt(index + 1), lawOf(solved, output))]);
  return { solved, laws: Object.fromEntries(laws) };
}

async function* reported<Result>(work: Generator<number, Result>, state: Solution): AsyncGenerator<Solution, Result> {
  let last = -Infinity;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() - last < millisecondsBetweenReports) continue;
    yield { ...state, share: step.value };
    last = performance.now();
  }
}

function outputsOf({ laws }: Findings): Solution["outputs"] {
  return Object.fromEntries(Object.entries(laws).map(([name, law]) => [name, [law]]));
}

/** A coarse mesh gives a first estimate, and then tells how far the real one may be off. */
export const solve: Solve<"boundaryElements"> = async function* ({ estimator, recipe }) {
  const model = groundwaterOf(recipe.experiment);
  if (!model) throw new Error("Boundary elements need a groundwater model.");
  const [site, outputs] = [siteOf(recipe, model), recipe.experiment.outputs as Record<string, GaugedOutput>];
  const blocks = blocksFor(site.size, estimator.nodes);
  const [mesh, coarseMesh] = [1, 2].map((step) =>
    meshOf(
      site,
      perAxis((axis) => Math.ceil(blocks[axis] / step)),
    ),
  );
  checkSmoothness(site, mesh);
  const figures = {
    modes: site.terms.length,
    boundaryNodes: mesh.boundary.length,
    interiorNodes: mesh.interior.length,
    logKVariance: varianceOf(site),
  };
  const stateAt = (meshesDone: number, stage?: string): Solution => {
    const solves = meshesDone * (1 + site.terms.length);
    return { solves, share: coarseShare, done: false, warnings: [], diagnostics: { stage, figures } };
  };

  const coarse = yield* reported(
    within(0, coarseShare, findingsOn(site, coarseMesh, outputs)),
    stateAt(0, "Coarse mesh"),
  );
  yield { ...stateAt(1, "Fine mesh"), outputs: outputsOf(coarse) };
  const fine = yield* reported(within(coarseShare, 1, findingsOn(site, mesh, outputs)), stateAt(1, "Fine mesh"));
  yield { ...stateAt(2), share: 1, done: true, warnings: warningsOf(outputs, fine, coarse), outputs: outputsOf(fine) };
};
