import { darcy, fluid, isOpen, type Lattice, precipitate } from "./lattice.ts";
import { kernel } from "./spline.ts";

const offsets = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i, j])).filter(([i, j]) => i || j);
const distances = offsets.map(([i, j]) => Math.hypot(i, j));
const closeness = distances.map((r) => kernel(r, Math.SQRT2 + 0.01));
/** Crofton's formula: the length of surface, in spacings, that a link from solid to fluid stands for. */
const lengths = distances.map((r) => Math.PI / (8 * r));

/** Where the fluid meets solids, on the fine part of a lattice. */
export class Surfaces {
  /** The eight particles around each one, or −1. */
  private readonly around: Int32Array;
  private readonly spacing: number;
  readonly kinds: Uint8Array;

  constructor({ columns, kinds }: Lattice) {
    this.kinds = kinds;
    this.spacing = Math.min(...columns.map(({ spacing }) => spacing));
    this.around = new Int32Array(8 * kinds.length).fill(-1);
    for (const [index, { first, rows, size }] of columns.entries())
      for (const [link, [i, j]] of offsets.entries()) {
        const other = columns[index + i];
        if (other?.size !== size) continue;
        for (let row = 0; row < rows; row++)
          if (kinds[first + row] !== darcy)
            this.around[8 * (first + row) + link] = other.first + ((row + j + rows) % rows);
      }
  }

  /** Visits the fluid beside a solid, with shares W/𝒲 that add up to 1, and the solid's length of surface. */
  share(solid: number, visit: (particle: number, share: number, length: number) => void): void {
    const { around, kinds } = this;
    let total = 0;
    let length = 0;
    for (let link = 0; link < 8; link++) {
      if (!this.isFluid(around[8 * solid + link])) continue;
      total += closeness[link];
      length += lengths[link];
    }
    if (total === 0 || isOpen(kinds[solid])) return;
    for (let link = 0; link < 8; link++) {
      const particle = around[8 * solid + link];
      if (this.isFluid(particle)) visit(particle, closeness[link] / total, length * this.spacing);
    }
  }

  /** The length of surface that each fluid particle reacts with, over its volume. */
  specificSurface(): Float64Array {
    const surface = new Float64Array(this.kinds.length);
    const add = (particle: number, share: number, length: number): void => {
      surface[particle] += (share * length) / this.spacing ** 2;
    };
    for (let p = 0; p < surface.length; p++) if (!isOpen(this.kinds[p])) this.share(p, add);
    return surface;
  }

  /** Visits the fluid beside all precipitate, with the part of that solid's mass that it may dissolve. */
  shareMass(deposit: Float64Array, visit: (particle: number, solid: number, mass: number) => void): void {
    for (let solid = this.kinds.indexOf(precipitate); solid >= 0; solid = this.kinds.indexOf(precipitate, solid + 1)) {
      const mass = deposit[solid];
      this.share(solid, (particle, share) => visit(particle, solid, share * mass));
    }
  }

  private isFluid(particle: number): boolean {
    return particle >= 0 && this.kinds[particle] === fluid;
  }
}
