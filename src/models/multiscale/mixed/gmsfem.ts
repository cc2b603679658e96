import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { orthonormalise } from "../../../math/eigen/basis.ts";
import { addCombination, addScaled, dot } from "../../../math/vectors.ts";
import { gather } from "../coarseGrid.ts";
import { type Gmsfem, offlineCountOf } from "../definitions.ts";
import type { MultiscaleSolver, Setting } from "../problem.ts";
import { type Gate, gatesOf } from "./gates.ts";
import { sealBlocks, workAt } from "./sealedBlock.ts";
import { mixedSolver, type Realization } from "./solver.ts";

/** A trial function with less than this share outside the span of those before it is left out. */
const leastNovelty = 1e-8;

/** One unit head drop for each face of an edge. They span the snapshot space. */
function snapshotDrops(length: number): Float64Array[] {
  return Array.from({ length }, (_, face) => new Float64Array(length).fill(1, face, face + 1));
}

/** The fluxes of some head drops across an edge, orthonormal in Σ flux²/conductance. Only the first has a net flux. */
function trialProfiles(conductances: Float64Array, drops: Float64Array[]): Float64Array[] {
  const [roots, trials] = [conductances.map(Math.sqrt), [] as Float64Array[]];
  for (const drop of [roots.map(() => 1), ...drops]) {
    const trial = drop.map((value, face) => value * roots[face]);
    const length = Math.sqrt(dot(trial, trial));
    if (trials.length < roots.length && orthonormalise(trial, trials) > leastNovelty * length) trials.push(trial);
  }
  return trials.map((trial) => trial.map((value, face) => value * roots[face]));
}

/**
 * The lowest modes of ∫ψ·ψ′/K = λ∫K[h][h′], where [h] is the jump between the two blocks' heads along the edge. The jump
 * has a free constant, so the net flux comes first, and the modes are sought among the profiles that have none.
 */
function lowestModes(
  edge: Gate,
  { conductances, blocks }: Realization,
  drops: Float64Array[],
  count: number,
): Float64Array[] {
  const [net, ...trials] = trialProfiles(gather(conductances, edge.links), count > 1 ? drops : []);
  if (trials.length < count) return [net, ...trials];
  const energies = Matrix.eye(trials.length);
  for (const mouth of edge.mouths) {
    trials.forEach((trial, a) => {
      const heads = blocks[mouth.block].headsFrom(mouth, trial);
      for (let b = 0; b <= a; b++) {
        const energy = energies.get(a, b) + workAt(mouth, trials[b], heads);
        energies.set(a, b, energy).set(b, a, energy);
      }
    });
  }
  // The eigenvalues are 1/λ, and they rise.
  const { eigenvectorMatrix } = new EigenvalueDecomposition(energies, { assumeSymmetric: true });
  const modes = Array.from({ length: count - 1 }, (_, rank) => {
    const weights = Float64Array.from(eigenvectorMatrix.getColumn(trials.length - 1 - rank));
    return addCombination(new Float64Array(net.length), weights, trials);
  });
  return [net, ...modes];
}

/** By an edge's first face. Modes are kept as head drops, so that a realization's own K shapes their fluxes. */
async function offlineDrops(options: Gmsfem, setting: Setting): Promise<Map<number, Float64Array[]>> {
  const [{ coarse, breathe }, count] = [setting, offlineCountOf(options)];
  const drops = new Map<number, Float64Array[]>();
  const isWhole = coarse.blocks.every(({ mesh }) => Math.max(mesh.nx, mesh.ny) <= count);
  if (options.snapshots === 0 || isWhole) return drops;
  const conductances = new Float64Array(coarse.fine.faces);
  for (const sample of await setting.samples(options.snapshots)) addScaled(conductances, 1 / options.snapshots, sample);
  const blocks = await sealBlocks(coarse.blocks, conductances, breathe);
  for (const edge of gatesOf(coarse, { conductances, anchors: new Float64Array(coarse.fine.cells) })) {
    const { links } = edge;
    // The first mode is left out, since an even drop always leads the trials.
    const [, ...modes] = lowestModes(edge, { conductances, blocks }, snapshotDrops(links.length), count);
    drops.set(
      links[0],
      modes.map((mode) => mode.map((flux, face) => flux / conductances[links[face]])),
    );
    await breathe();
  }
  return drops;
}

export async function openMixedGmsfem(options: Gmsfem, setting: Setting): Promise<MultiscaleSolver> {
  const offline = await offlineDrops(options, setting);
  return mixedSolver(setting, (edge, realization) => {
    const drops = offline.get(edge.links[0]) ?? snapshotDrops(edge.links.length);
    return lowestModes(edge, realization, drops, options.basis);
  });
}
