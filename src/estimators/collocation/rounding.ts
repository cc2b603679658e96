import { meanMap } from "../../fields/mean.ts";
import { meanOf } from "../../math/numbers.ts";
import { siteOf } from "../../models/groundwater/site.ts";
import { plumbingOf } from "../../models/models.ts";
import { kindOf, type Output } from "../../models/outputs.ts";
import type { Experiment } from "../../models/simulator.ts";
import { floodSiteOf } from "../../models/twoPhase/reservoir.ts";
import type { Block } from "./solutions.ts";

/** About what a solve leaves, relative to the numbers that the device holds. */
const relativeError = { single: 5e-7, double: 1e-11 };
/** A flood gathers that over its many solves. */
const inFloods = 10;

/** Heads and ln K are computed about a datum, so their own size says nothing of their error. */
function magnitudeOf({ grid, field, model }: Experiment, output: Output, blocks: Block[]): number {
  if (output.quantity === "logK") return 1;
  const plumbing = plumbingOf({ model });
  if (output.quantity === "head" && kindOf(output) !== "map" && plumbing) {
    const means = meanMap(grid, field);
    const logKs = field.data.length ? Float64Array.from(field.data, ({ value }) => value) : means;
    const reference = meanOf(logKs);
    const site =
      plumbing.type === "twoPhase" ? floodSiteOf(grid, plumbing, reference) : siteOf(grid, plumbing, reference);
    return site.units.head;
  }
  let largest = 0;
  for (const { values, width, encoding } of blocks) {
    for (const value of values.subarray(0, width))
      if (Number.isFinite(value)) largest = Math.max(largest, Math.abs(encoding.scale * value));
  }
  return largest;
}

/** About how far rounding moves an output in one solve. */
export function roundingOf(experiment: Experiment, output: Output, blocks: Block[]): number {
  const gathered = experiment.model?.type === "twoPhase" ? inFloods : 1;
  return gathered * relativeError[experiment.precision] * magnitudeOf(experiment, output, blocks);
}
