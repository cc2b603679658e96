// The part of the recharge that differs from one realization to the next: a Gaussian field in plan, of mean 0.
import { type Device, inSequence } from "../../backend/device.ts";
import { allocateMap, framedCount, shapeOf } from "../../backend/frame.ts";
import { percent } from "../../definition/shares.ts";
import { type Covariance, covarianceSchema } from "../../fields/covariance/covariance.ts";
import { fieldSchema } from "../../fields/field.ts";
import { loadGaussian } from "../../fields/gaussianField.ts";
import { fieldInputsOf } from "../../fields/plans.ts";
import { planOf as planOfField } from "../../fields/source.ts";
import { planOf, spacing } from "../../math/grid.ts";
import { inputValues } from "../../math/sampling/designs.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import type { Warn } from "../notices.ts";
import type { Recipe } from "../simulator.ts";
import type { AquiferFlow } from "./aquiferFlow.ts";
import type { RandomRecharge } from "./schema.ts";

/** Clear of the branches that levels and facies take. */
const seedBranch = 2 ** 21;

export type DrawRecharge = (first: number, warn?: Warn) => void;

/** Of variance 1. */
export function rechargeCorrelationOf({ model, length, angle }: RandomRecharge): Covariance {
  return covarianceSchema.parse({ model, length, angle });
}

/** Draws it by circulant embedding, from its own noise, onto the flow's top layer. Its inputs follow the field's. */
export async function bindRandomRecharge(
  device: Device,
  { experiment, seed, design }: Recipe,
  recharge: RandomRecharge,
  flow: AquiferFlow,
): Promise<DrawRecharge> {
  const [grid, field] = [planOf(experiment.grid), fieldSchema.parse({ covariance: rechargeCorrelationOf(recharge) })];
  const [plan, bindGaussian] = await Promise.all([planOfField(grid, field), loadGaussian(field)]);
  const [shape, [dx, dy]] = [shapeOf(grid), spacing(grid)];
  const [inflows, firstInput] = [allocateMap(device, shape), fieldInputsOf(experiment.grid, experiment.field).count];
  const draw = inSequence([
    bindGaussian(device, grid, field, {
      plan,
      seed,
      design,
      mean: device.allocate(framedCount(shape)),
      deviation: (recharge.deviation * dx * dy) / flow.site.units.flux,
      logK: inflows,
      noiseSeed: branchSeed(seed, seedBranch),
      inputs: Array.from({ length: fieldInputsOf(grid, field).count }, (_, input) => firstInput + input),
      inputOf: inputValues(design, "gaussian", seed),
    }),
    () => flow.setOwnRecharge(inflows),
  ]);
  const { clippedShare = 0 } = plan?.diagnostics ?? {};
  return (first, warn) => {
    if (plan?.warnings.length)
      warn?.(
        "randomRecharge",
        "The random recharge's correlation is too long for an exact embedding: its covariance may be off by " +
          `${percent(clippedShare)} of the variance. Shorten its length, or use the estimator "moments".`,
      );
    draw(first);
  };
}
