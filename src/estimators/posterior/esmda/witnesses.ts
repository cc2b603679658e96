import { inputValues } from "../../../math/sampling/designs.ts";
import { Moments } from "../../statistics/moments.ts";
import type { SmootherDiagnostics } from "./diagnostics.ts";
import { type Assimilation, update } from "./update.ts";

const count = 256;
/** With less of the variance, a 90% interval holds the truth less than about four times in five. */
const leastKeptSpread = 0.7;

/**
 * Standard normal numbers that have nothing to do with the data, and go through the same steps as the states. An
 * endless ensemble would leave them alone, so all that happens to them is the error of a finite one.
 */
export class Witnesses {
  private readonly members: Float64Array[];

  constructor(
    size: number,
    seed: number,
    private readonly stateSize: number,
  ) {
    const normal = inputValues(undefined, "gaussian", seed);
    this.members = Array.from({ length: size }, (_, member) =>
      Float64Array.from({ length: count }, (_, witness) => normal(member, witness)),
    );
  }

  /** Each is localised like one of the state's entries, which the golden ratio scatters over the rows and columns. */
  follow(assimilation: Assimilation, taperAt: (entry: number) => number[] | undefined): void {
    const entryOf = (witness: number): number => Math.floor(((witness * 0.618033988749895) % 1) * this.stateSize);
    update(this.members, assimilation, [0, count], (witness) => taperAt(entryOf(witness)));
  }

  verdict(): Pick<SmootherDiagnostics, "keptSpread" | "effectiveSize" | "isCollapsed"> {
    let [keptSpread, squaredDrift] = [0, 0];
    for (let witness = 0; witness < count; witness++) {
      const moments = new Moments();
      for (const member of this.members) moments.add(member[witness]);
      keptSpread += moments.variance / count;
      squaredDrift += moments.mean ** 2 / count;
    }
    const effectiveSize = Math.min(this.members.length, keptSpread / squaredDrift);
    return { keptSpread, effectiveSize, isCollapsed: keptSpread < leastKeptSpread };
  }
}
