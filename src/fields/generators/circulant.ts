import { percent } from "../../definition/shares.ts";
import { mostSobolDimensions } from "../../math/sampling/inputs.ts";
import { type Covariance, modelOf } from "../covariance/covariance.ts";
import { defineGenerator, type FieldPlan } from "./generator.ts";
import { acceptedClippedShare, type Embedding } from "./spectrum.ts";
import { bindWaves } from "./waves.ts";

function planOf(embedding: Embedding, covariance: Covariance): FieldPlan<Embedding> {
  const { size, clippedShare } = embedding;
  const cause = modelOf(covariance).hasEdge ? "The model's spectrum ends too sharply" : "The correlation is too long";
  const clipping =
    `${cause} for an exact embedding: ${percent(clippedShare)} of the spectrum was clipped, ` +
    'and the covariance may be off by that share of the variance. The "kl" generator suits such fields.' +
    (size[2] > 1 ? " In a thin block, a shorter length along z mends it." : "");
  return {
    data: embedding,
    diagnostics: { embedding: size, clippedShare },
    warnings: clippedShare > acceptedClippedShare ? [clipping] : [],
  };
}

export const circulant = defineGenerator({
  name: "circulant",
  title: "Circulant embedding",
  description: "Exact fields by FFT.",
  citation: "Dietrich and Newsam 1997",
  options: {},
  async plan(grid, covariance) {
    const { embed } = await import("./embedding.ts");
    return planOf(embed(grid, covariance), covariance);
  },
  inputs: () => ({ count: mostSobolDimensions, law: "gaussian" }),
  async nest(_finest, grids, covariance) {
    const { nestedEmbeddings } = await import("./nestedEmbeddings.ts");
    return nestedEmbeddings(grids, covariance).map((embedding) => planOf(embedding, covariance));
  },
  load: async () => ({ bind: bindWaves }),
});
