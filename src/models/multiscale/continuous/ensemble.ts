import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { type EnsembleSolver, mostEnsembleFunctions } from "../definitions.ts";
import type { MultiscaleSolver, Setting } from "../problem.ts";
import { enrichmentOf } from "./enrichment.ts";
import { Medium } from "./medium.ts";
import { NodalSpace } from "./nodalSpace.ts";
import { Nodes } from "./nodes.ts";
import type { LocalSpectrum } from "./spectrum.ts";
import { solveOnTwoLevels } from "./twoLevel.ts";

/** Each face's greatest conductance. */
function envelopeOf(samples: Float64Array[]): Float64Array {
  const greatest = new Float64Array(samples[0].length);
  for (const sample of samples)
    for (let face = 0; face < sample.length; face++) greatest[face] = Math.max(greatest[face], sample[face]);
  return greatest;
}

function modesBelow(spectrum: LocalSpectrum, threshold: number): Eigenpair[] {
  const most = threshold > 0 ? mostEnsembleFunctions - 1 : 0;
  for (let count = Math.min(3, most); ; count = Math.min(2 * count + 1, most)) {
    const modes = spectrum.lowest(count).filter(({ value }) => value < threshold);
    if (modes.length < count || count === most) return modes;
  }
}

/** One coarse space for every realization, from the envelope of some sample fields, as in Wei (2012). */
export async function openEnsembleSolver(options: EnsembleSolver, setting: Setting): Promise<MultiscaleSolver> {
  const [nodes, { breathe }] = [new Nodes(setting.coarse), setting];
  const medium = new Medium(nodes.mesh, envelopeOf(await setting.samples(options.snapshots)));
  const envelope = await enrichmentOf(nodes, medium, breathe, options.partition);
  const functions = await envelope.functions((spectrum) => modesBelow(spectrum, options.threshold), breathe);
  if (!options.iterate) {
    return {
      spaceFor: async ({ sources }) =>
        new NodalSpace(nodes, await envelope.withSources(functions, sources, breathe), breathe),
    };
  }
  const space = new NodalSpace(nodes, functions, breathe);
  return {
    isExact: true,
    spaceFor: async () => ({
      size: space.size,
      basisFunction: (index) => space.basisFunction(index),
      solve: (problem) => solveOnTwoLevels(space, problem, options.maxIterations, setting),
    }),
  };
}
