import type { FaceFlux } from "./faceFlux.ts";
import { Wetness } from "./laws.ts";
import type { End, Soil } from "./soil.ts";

/** Pressure heads down a column, and all that follows from them. */
export class Profile {
  readonly head: Float64Array;
  /** Effective, and its derivative in the head. */
  readonly saturation: Float64Array;
  readonly capacity: Float64Array;
  /** Downward through each face, and its derivatives in the heads above and below. */
  readonly flux: Float64Array;
  readonly byUpper: Float64Array;
  readonly byLower: Float64Array;
  private readonly wetness = [new Wetness(), new Wetness()];

  constructor(readonly soil: Soil) {
    const { cells } = soil;
    [this.head, this.saturation, this.capacity] = [0, 1, 2].map(() => new Float64Array(cells));
    [this.flux, this.byUpper, this.byLower] = [0, 1, 2].map(() => new Float64Array(cells + 1));
  }

  static of(soil: Soil, head: Float64Array): Profile {
    const profile = new Profile(soil);
    profile.head.set(head);
    return profile.update();
  }

  /** After the heads have changed. */
  update(): this {
    const { soil, head, wetness } = this;
    const { cells, law, alpha } = soil;
    this.keep(0, soil.throughTop(head[0]));
    for (let cell = 0; cell < cells; cell++) {
      const own = law.at(head[cell], alpha[cell], wetness[cell & 1]);
      this.saturation[cell] = own.saturation;
      this.capacity[cell] = own.capacity;
      if (cell > 0) this.keep(cell, soil.through(cell, head[cell - 1], head[cell], wetness[1 - (cell & 1)], own));
    }
    this.keep(cells, soil.throughBottom(head[cells - 1]));
    return this;
  }

  headBeside(end: End): number {
    return this.head[end === "top" ? 0 : this.soil.cells - 1];
  }

  fluxThrough(end: End): number {
    return this.flux[end === "top" ? 0 : this.soil.cells];
  }

  copy(other: Profile): this {
    for (const key of ["head", "saturation", "capacity", "flux", "byUpper", "byLower"] as const)
      this[key].set(other[key]);
    return this;
  }

  private keep(face: number, { value, byUpper, byLower }: FaceFlux): void {
    this.flux[face] = value;
    this.byUpper[face] = byUpper;
    this.byLower[face] = byLower;
  }
}
