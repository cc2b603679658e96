import type { FineProblem, FineSolution, MultiscaleSolver, Setting } from "../problem.ts";
import { type Gate, gatesOf } from "./gates.ts";
import { MixedSpace } from "./mixedSpace.ts";
import { type SealedBlock, sealBlocks } from "./sealedBlock.ts";

export interface Realization {
  conductances: Float64Array;
  blocks: SealedBlock[];
  fine?: FineSolution;
}

/** The fluxes that an edge may carry, face by face. The mixed methods differ in nothing else. */
type ChooseProfiles = (edge: Gate, realization: Realization) => Float64Array[];

export function mixedSolver(setting: Setting, profilesOf: ChooseProfiles): MultiscaleSolver {
  let gates: Gate[] | undefined;
  return {
    async spaceFor(problem: FineProblem, fine?: FineSolution): Promise<MixedSpace> {
      const { conductances } = problem;
      const blocks = await sealBlocks(setting.coarse.blocks, conductances, setting.breathe);
      const space = new MixedSpace(setting, { problem, blocks });
      gates ??= gatesOf(setting.coarse, problem);
      for (const gate of gates) {
        const isSingle = gate.links.length === 1;
        space.add(gate, isSingle ? [Float64Array.of(1)] : profilesOf(gate, { conductances, blocks, fine }), blocks);
        await setting.breathe();
      }
      return space;
    },
  };
}
