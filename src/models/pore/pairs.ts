import { type Column, darcy, grain, type Lattice, support } from "./lattice.ts";
import { kernelSlope } from "./spline.ts";

/** What fluid and Darcy particles are made of. */
export interface Medium {
  diffusion: number;
  reaction: number;
  uptake: number;
  porosity: number;
  effectiveDiffusion: number;
  effectiveReaction: number;
  effectiveUptake: number;
}

type Diffusing = Pick<Medium, "diffusion" | "porosity" | "effectiveDiffusion">;

/** The value that a solute is held at, west and east. Without one, its gradient is zero. */
export type Ends = [west?: number, east?: number];

/** Diffusion as dC/dt = Σ weight · (C of the neighbour − C). Mirror images are numbered after the particles. */
export interface Pairs {
  starts: Uint32Array;
  neighbours: Uint32Array;
  weights: Float64Array;
  mirrors: { source: number; end: number }[];
}

/** A column, or its image beyond an end. */
interface Seen extends Column {
  /** The number that its first particle has as a neighbour. */
  numbered: number;
}

function withImages({ columns, length, kinds }: Lattice): { seen: Seen[]; mirrors: Pairs["mirrors"] } {
  const reach = support * Math.max(...columns.map(({ spacing }) => spacing));
  const seen = columns.map((column) => ({ ...column, numbered: column.first }));
  const mirrors: Pairs["mirrors"] = [];
  for (const [end, wall] of [0, length].entries())
    for (const column of columns.filter(({ x }) => Math.abs(x - wall) < reach)) {
      seen.push({ ...column, x: 2 * wall - column.x, numbered: kinds.length + mirrors.length });
      for (let row = 0; row < column.rows; row++) mirrors.push({ source: column.first + row, end });
    }
  return { seen, mirrors };
}

/** −4 V W′/r for each row of `other` within reach of a point, summed over its periodic images. */
function rowWeights(dx: number, y: number, h: number, { spacing, rows }: Column): Map<number, number> {
  const weights = new Map<number, number>();
  for (let j = Math.floor((y - h) / spacing); j * spacing < y + h; j++) {
    const r = Math.sqrt(dx ** 2 + ((j + 0.5) * spacing - y) ** 2);
    if (r < 1e-9 * h || r > (1 - 1e-9) * h) continue;
    const row = ((j % rows) + rows) % rows;
    weights.set(row, (weights.get(row) ?? 0) - (4 * spacing ** 2 * kernelSlope(r, h)) / r);
  }
  return weights;
}

/** Grains are left out, which makes them impermeable. Precipitate is kept, since it may dissolve. */
export function pairsOf(lattice: Lattice, { diffusion, porosity, effectiveDiffusion }: Diffusing): Pairs {
  const { columns, kinds } = lattice;
  const { seen, mirrors } = withImages(lattice);
  const conductance = (p: number): number => (kinds[p] === darcy ? porosity * effectiveDiffusion : diffusion);
  const [starts, neighbours, weights]: number[][] = [[0], [], []];
  for (const { x, spacing, first, rows } of columns) {
    const supportWith = (other: Column): number => (support * (spacing + other.spacing)) / 2;
    const near = seen.filter((other) => Math.abs(other.x - x) < supportWith(other));
    for (let a = first; a < first + rows; a++) {
      const water = kinds[a] === darcy ? porosity : 1;
      for (const other of kinds[a] === grain ? [] : near)
        for (const [row, weight] of rowWeights(other.x - x, (a - first + 0.5) * spacing, supportWith(other), other)) {
          const b = other.first + row;
          if (kinds[b] === grain || other.numbered + row === a) continue;
          neighbours.push(other.numbered + row);
          weights.push(weight / (1 / conductance(a) + 1 / conductance(b)) / water);
        }
      starts.push(neighbours.length);
    }
  }
  return {
    starts: Uint32Array.from(starts),
    neighbours: Uint32Array.from(neighbours),
    weights: Float64Array.from(weights),
    mirrors,
  };
}

/** Each particle's rate of exchange with all its neighbours. */
export function totalWeights({ starts, weights }: Pairs): Float64Array {
  const totals = new Float64Array(starts.length - 1);
  for (let a = 0; a < totals.length; a++) for (let k = starts[a]; k < starts[a + 1]; k++) totals[a] += weights[k];
  return totals;
}
