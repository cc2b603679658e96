import { isStationary } from "../covariance/covariance.ts";
import type { Survey } from "./survey.ts";
import { centreOf, covariogramOf } from "./survey.ts";

type Site = Pick<Survey, "grid" | "covariance">;

export type CellCovariances = Pick<LagTable, "keyOf" | "betweenKeys" | "addTo">;

/** Without stationarity there is no table to look them up in, so each is worked out. */
export function cellCovariancesOf(site: Site): CellCovariances {
  if (isStationary(site.covariance)) return new LagTable(site);
  const [{ grid }, between] = [site, covariogramOf(site)];
  return {
    keyOf: (cell) => cell,
    betweenKeys: (a, b) => between(centreOf(grid, a), centreOf(grid, b)),
    addTo(map, cell, weight): void {
      const centre = centreOf(grid, cell);
      for (let other = 0; other < map.length; other++) map[other] += weight * between(centreOf(grid, other), centre);
    },
  };
}

/** The covariance at every lag between two cells of a grid. */
export class LagTable {
  private readonly values: Float64Array;
  private readonly nx: number;
  private readonly ny: number;
  private readonly nz: number;
  /** From one row of lags to the next, and from one layer of them to the next. */
  private readonly width: number;
  private readonly area: number;
  private readonly zero: number;

  constructor(site: Site) {
    [this.nx, this.ny, this.nz = 1] = site.grid.cells;
    this.width = 2 * this.nx - 1;
    this.area = this.width * (2 * this.ny - 1);
    this.values = new Float64Array(this.area * (2 * this.nz - 1));
    this.zero = (this.values.length - 1) / 2;
    const between = covariogramOf(site);
    for (let k = 0; k < this.nz; k++) {
      for (let j = k === 0 ? 0 : 1 - this.ny; j < this.ny; j++) {
        for (let i = 1 - this.nx; i < this.nx; i++) {
          const lag = i + j * this.width + k * this.area;
          this.values[this.zero + lag] = this.values[this.zero - lag] = between(k ? [i, j, k] : [i, j], [0, 0, 0]);
        }
      }
    }
  }

  /** A number for a cell, such that the difference of two is their lag's. */
  keyOf(cell: number): number {
    const row = Math.floor(cell / this.nx);
    return (cell % this.nx) + (row % this.ny) * this.width + Math.floor(row / this.ny) * this.area;
  }

  betweenKeys(a: number, b: number): number {
    return this.values[this.zero + a - b];
  }

  /** Adds weight × each cell's covariance with one cell. */
  addTo(map: Float64Array, cell: number, weight: number): void {
    const { values, nx, ny, nz, width, area } = this;
    for (let k = 0, row = 0; k < nz; k++) {
      for (let j = 0, from = this.zero - this.keyOf(cell) + k * area; j < ny; j++, from += width, row += nx) {
        for (let i = 0; i < nx; i++) map[row + i] += weight * values[from + i];
      }
    }
  }
}
