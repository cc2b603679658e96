import { geometryOf, materialsOf } from "../../fields/facies/facies.ts";
import type { Field } from "../../fields/field.ts";
import { deviationOf } from "../../fields/plans.ts";
import { type Cells, type Grid, mapAxes } from "../../math/grid.ts";
import { geologyAgent, loadAutoencoder } from "./agents/geology.ts";
import { patchAgent } from "./agents/patches.ts";
import { variationAgent } from "./agents/variation.ts";
import type { Agent, Council } from "./consensus.ts";
import type { Lattice } from "./lattice.ts";
import type { SharpOptions } from "./options.ts";

/** The width of the channels that the autoencoder learnt from, in pixels. */
const learntWidth = 4;
/** As shares of the contrast between the materials. */
const [variationShare, likenessShare] = [0.03, 0.2];
/** Patches that are compared anew in every round never let the agents come to rest. */
const guidedRounds = 20;

/** The materials' ln K, less the aquifer's mean. */
export function levelsOf({ facies }: Field): number[] {
  return materialsOf(facies).map(({ mean }) => mean);
}

/** So many that the facies' thinnest bodies are as wide as those learnt, but no finer than the cells. */
function pixelsOf(grid: Grid, { facies }: Field): Cells {
  const width = (facies && geometryOf(facies).narrowest?.(facies, grid)) ?? 0;
  return mapAxes(grid.cells, (count, axis) =>
    axis === 2 ? count : Math.min(count, Math.ceil((learntWidth * grid.size[axis]) / width - 1e-9)),
  );
}

/** With materials, the denoiser also keeps the map within three standard deviations of theirs. */
export async function councilOf(grid: Grid, field: Field, lattice: Lattice, options: SharpOptions): Promise<Council> {
  const [levels, margin] = [levelsOf(field), 3 * deviationOf(field)];
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  const hasContrast = highest > lowest;
  const contrast = hasContrast ? highest - lowest : margin || 3;
  const [low, high] = hasContrast ? [lowest - margin, highest + margin] : [-Infinity, Infinity];
  const strength = variationShare * contrast;
  const others = options.geology
    ? [geologyAgent(await loadAutoencoder(), grid.cells, pixelsOf(grid, field), levels)]
    : [];
  let denoise = variationAgent(lattice, strength);
  return {
    size: 1 + others.length,
    strength,
    agents(guide, round): Agent[] {
      if (options.denoiser === "patches" && round < guidedRounds)
        denoise = patchAgent(grid.cells, guide, likenessShare * contrast);
      return [(map) => denoise(map).map((value) => Math.max(low, Math.min(high, value))), ...others];
    },
  };
}
