import { fineCells, type PoreOptions, poreRegion, type Scale } from "./options.ts";

export const [fluid, darcy, grain, precipitate] = [0, 1, 2, 3];

/** A kernel's support, in spacings. */
export const support = 4;

/** Particles of one size across the whole width, numbered from `first` upwards in y. */
export interface Column {
  x: number;
  spacing: number;
  /** Its western edge and its particles' size, in fine spacings. */
  start: number;
  size: number;
  first: number;
  rows: number;
}

export interface Lattice {
  length: number;
  width: number;
  columns: Column[];
  /** Of each particle. It changes as pores clog. */
  kinds: Uint8Array;
}

/** In fine spacings. */
interface Layout {
  cells: [number, number];
  sizeAt: (i: number) => number;
  kindAt: (i: number, j: number) => number;
}

export function isOpen(kind: number): boolean {
  return kind === fluid || kind === darcy;
}

export function layParticles(spacing: number, { cells: [nx, ny], sizeAt, kindAt }: Layout): Lattice {
  const columns: Column[] = [];
  const kinds: number[] = [];
  for (let start = 0; start < nx; start += sizeAt(start)) {
    const size = sizeAt(start);
    const x = (start + size / 2) * spacing;
    columns.push({ x, spacing: size * spacing, start, size, first: kinds.length, rows: ny / size });
    for (let j = 0; j < ny; j += size) kinds.push(kindAt(start, j));
  }
  return { length: nx * spacing, width: ny * spacing, columns, kinds: Uint8Array.from(kinds) };
}

/** The pore region's first column of fine particles, and the one after its last. */
export function regionColumns(options: PoreOptions): number[] {
  return poreRegion(options).map((x) => Math.round(x / options.spacing));
}

export function latticeOf(scale: Scale, options: PoreOptions, grains: Uint8Array): Lattice {
  const { spacing, coarsening } = options;
  const cells = fineCells(options);
  if (scale === "continuum") return layParticles(spacing, { cells, sizeAt: () => coarsening, kindAt: () => darcy });
  const [from, to] = scale === "pore" ? [0, cells[0]] : regionColumns(options);
  // The particles stay fine for one support beyond the pores, and up to the next edge of a coarse one.
  const fineFrom = coarsening * Math.floor((from - support) / coarsening);
  const fineTo = coarsening * Math.ceil((to + support) / coarsening);
  return layParticles(spacing, {
    cells,
    sizeAt: (i) => (i >= fineFrom && i < fineTo ? 1 : coarsening),
    kindAt: (i, j) => {
      if (i < from || i >= to) return darcy;
      return grains[i + cells[0] * j] ? grain : fluid;
    },
  });
}

/** A value for each particle. */
export function perParticle(lattice: Lattice, value: (kind: number, column: Column) => number): Float64Array {
  const values = new Float64Array(lattice.kinds.length);
  for (const column of lattice.columns)
    for (let p = column.first; p < column.first + column.rows; p++) values[p] = value(lattice.kinds[p], column);
  return values;
}
