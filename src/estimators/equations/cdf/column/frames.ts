import { movableShare } from "../../../../models/columnFlood/fluids.ts";
import type { ColumnFlood } from "../../../../models/columnFlood/schema.ts";
import type { Law } from "../../solution.ts";
import type { Profile } from "./profile.ts";

/** The law of the normalised saturation in some neighbouring cells at one time, as it is added up. */
export class Frame {
  /** [cell][level]: the chance that this is the first level not to have passed. What is left has seen them all. */
  readonly chances: Float64Array;
  private readonly means: Float64Array;
  private readonly squares: Float64Array;

  constructor(
    readonly profile: Profile,
    readonly time: number,
    readonly firstCell: number,
    readonly cells: number,
  ) {
    this.chances = new Float64Array(cells * profile.levels.length);
    this.means = new Float64Array(cells);
    this.squares = new Float64Array(cells);
  }

  addMoments(cell: number, saturation: number, weight: number): void {
    this.means[cell] += weight * saturation;
    this.squares[cell] += weight * saturation * saturation;
  }

  addPace(cell: number, pace: number, weight: number): void {
    const { profile } = this;
    const [passed, count] = [profile.passed(pace), profile.levels.length];
    if (passed < count) this.chances[cell * count + passed] += weight;
    if (passed > 0) this.addMoments(cell, profile.saturationAt(pace, passed), weight);
  }

  /** It jumps at the residual water and behind the last wave, and is flat across each shock. */
  law(model: ColumnFlood): Law {
    const [{ levels, waves }, [residual], share] = [this.profile, model.residual, movableShare(model)];
    const tabled = Float64Array.of(0, 0, ...levels, waves.top, waves.top).map((s) => residual + share * s);
    const chances = new Float32Array(this.cells * tabled.length);
    for (let cell = 0; cell < this.cells; cell++) {
      let below = 0;
      const own = this.chances.subarray(cell * levels.length, (cell + 1) * levels.length).map((chance) => {
        below += chance;
        return below;
      });
      chances.set([0, own[0], ...own, below, 1], cell * tabled.length);
    }
    return {
      mean: this.means.map((mean) => residual + share * mean),
      variance: this.squares.map((square, cell) => share ** 2 * Math.max(0, square - this.means[cell] ** 2)),
      shape: { table: { levels: tabled, chances } },
    };
  }
}
