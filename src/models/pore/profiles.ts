import { type Column, darcy, fluid, grain, type Lattice, regionColumns } from "./lattice.ts";
import { fineCells, type PoreOptions } from "./options.ts";
import type { Contents } from "./ParticleSystem.ts";

export const soluteNames = ["A", "B", "C"] as const;

/** Averages over y, in slices one coarse spacing thick. A slice without open pores has NaN for its solutes. */
type Profiles = Record<(typeof soluteNames)[number] | "porosity", number[]>;

/** On the fine lattice, with x fastest. */
export type Maps = Record<(typeof soluteNames)[number], Float32Array> & {
  /** 0 fluid, 1 continuum, 2 grain, 3 precipitate. */
  kinds: Uint8Array;
  /** Precipitate, as a share of the volume. */
  deposit: Float32Array;
};

export interface State {
  profiles: Profiles;
  maps: Maps;
  /** Of the pore region. Precipitate counts from when it forms, and not only once it fills a particle. */
  porosity: number;
  /** The volume of all precipitate, and of that in the continuum. */
  precipitate: number;
  precipitateInContinuum: number;
}

function mapsOf({ columns, kinds }: Lattice, { solutes, deposit }: Contents, [nx, ny]: number[]): Maps {
  const owners = new Uint32Array(nx * ny);
  for (const { start, size, first } of columns)
    for (let j = 0; j < ny; j++) owners.fill(first + Math.floor(j / size), start + nx * j, start + size + nx * j);
  function spread<Values extends Float32Array | Uint8Array>(values: ArrayLike<number>, map: Values): Values {
    for (let cell = 0; cell < owners.length; cell++) map[cell] = values[owners[cell]];
    return map;
  }
  const [A, B, C, solid] = [...solutes, deposit].map((values) => spread(values, new Float32Array(nx * ny)));
  return { A, B, C, deposit: solid, kinds: spread(kinds, new Uint8Array(nx * ny)) };
}

export function stateOf(lattice: Lattice, contents: Contents, options: PoreOptions, porosity: number): State {
  const { columns, kinds } = lattice;
  const { solutes, deposit } = contents;
  const { coarsening, spacing } = options;
  const [[nx, ny], [from, to]] = [fineCells(options), regionColumns(options)];
  const water = (p: number): number => (kinds[p] === darcy ? porosity : Number(kinds[p] === fluid));
  const space = (p: number): number => (kinds[p] === darcy ? porosity : Number(kinds[p] !== grain)) - deposit[p];

  /** Over the fine columns from `west` up to `east`, in fine particles' volumes. */
  function integral(value: (p: number) => number, west = 0, east = nx): number {
    const inside = ({ start, size }: Column): number => Math.min(east, start + size) - Math.max(west, start);
    let sum = 0;
    for (const column of columns) {
      const weight = inside(column) * column.size;
      if (weight > 0) for (let p = column.first; p < column.first + column.rows; p++) sum += weight * value(p);
    }
    return sum;
  }
  const bySlice = (value: (p: number) => number): number[] =>
    Array.from({ length: nx / coarsening }, (_, slice) =>
      integral(value, slice * coarsening, (slice + 1) * coarsening),
    );

  const open = bySlice(water);
  const [A, B, C] = solutes.map((values) => bySlice((p) => water(p) * values[p]).map((sum, k) => sum / open[k]));
  return {
    profiles: { A, B, C, porosity: bySlice(space).map((sum) => sum / (coarsening * ny)) },
    maps: mapsOf(lattice, contents, [nx, ny]),
    porosity: integral(space, from, to) / ((to - from) * ny),
    precipitate: spacing ** 2 * integral((p) => deposit[p]),
    precipitateInContinuum: spacing ** 2 * integral((p) => (kinds[p] === darcy ? deposit[p] : 0)),
  };
}
