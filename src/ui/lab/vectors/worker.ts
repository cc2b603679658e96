import { expose } from "comlink";
import { seedOf } from "../../../engine/inspect/subject.ts";
import type { Evidence } from "../../../fields/evidence/evidence.ts";
import { obstacleOf, type VectorLaw, vectorLawOf } from "../../../fields/vectors/law.ts";
import { vectorEvidence } from "../../../fields/vectors/measure.ts";
import { kinds, type VectorOptions } from "../../../fields/vectors/options.ts";
import { type Scene, sceneOf } from "../../../fields/vectors/scene.ts";
import type { Scenario } from "../../../scenario/schema.ts";

export interface Scenes {
  scenes: Scene[];
  notes: string[];
}

/** The page has something to show on any scenario. */
function lawFor({ grid, field: { covariance } }: Scenario, { spectrum }: VectorOptions): VectorLaw {
  const obstacle = spectrum === "scenario" && obstacleOf(covariance);
  const law = vectorLawOf(grid, covariance, obstacle ? "kolmogorov" : spectrum);
  return obstacle ? { ...law, notes: [`Your field ${obstacle}, so the spectrum is Kolmogorov's.`] } : law;
}

const api = {
  scenes(scenario: Scenario, options: VectorOptions): Scenes {
    const law = lawFor(scenario, options);
    return { scenes: kinds.map((kind) => sceneOf(law, { ...options, kind }, seedOf(scenario))), notes: law.notes };
  },

  async evidence(scenario: Scenario, options: VectorOptions, report: (news: Evidence) => void): Promise<void> {
    for (const news of vectorEvidence(lawFor(scenario, options), options, seedOf(scenario))) await report(news);
  },
};

export type VectorsApi = typeof api;
expose(api);
