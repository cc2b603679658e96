import { framedCount, framedIndex } from "../../backend/frame.ts";
import { never } from "../../backend/kernels.ts";
import { type Cells, cellAt, cellsAlong, forEachCell, type Grid, rangeSize, sides, sidesOf } from "../../math/grid.ts";
import { sortedSet, sumOf } from "../../math/numbers.ts";
import { areaOf, boxOf, forEachCovered, rateAt } from "./recharge.ts";
import { reachesOf } from "./rivers.ts";
import type { Groundwater } from "./schema.ts";
import { type Site, wellIndexOf } from "./site.ts";

/** A cell's entries in the kernels' `stresses`. `seepage` is what its sides take when it is full. */
const entries = [
  "recharge",
  "injection",
  "pumping",
  "riverConductance",
  "stage",
  "bed",
  "wellIndex",
  "wellHead",
  "seepage",
] as const;
type Entry = (typeof entries)[number];

/** The times from 0 on at which a rate changes. */
export function switchesOf({ wells, rechargeAreas }: Groundwater): number[] {
  const starts = [...wells, ...rechargeAreas].flatMap(({ periods = [] }) => periods.map(({ start }) => start));
  return sortedSet([0, ...starts]);
}

/** What acts on each cell, in the device's numbers. Recharge and rivers act on the top layer. */
export class Stresses {
  readonly switches: number[];
  private readonly lasting: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly model: Groundwater,
    private readonly site: Site,
  ) {
    this.switches = switchesOf(model);
    this.lasting = new Float64Array(entries.length * framedCount(site.shape));
    this.addRecharge(this.lasting, {}, model.recharge);
    this.addRivers();
    for (const side of sides.slice(0, 4)) {
      forEachCell(cellsAlong(grid.cells, side), (cell) => {
        this.lasting[this.indexOf(cell, "seepage")] += Math.max(0, -site.inflows[side]);
      });
    }
  }

  /** Those that were there before time 0: no wells, and no recharge areas. */
  natural(): Float64Array {
    return this.lasting;
  }

  at(time: number): Float64Array {
    const [{ grid, model, site }, table] = [this, this.lasting.slice()];
    for (const area of model.rechargeAreas) this.addRecharge(table, area, rateAt(area, time));
    for (const well of model.wells) {
      const [cell, rate] = [cellAt(grid, well.at), rateAt(well, time) / site.units.flux];
      table[this.indexOf(cell, rate > 0 ? "injection" : "pumping")] += Math.abs(rate);
      if (well.head === undefined || well.radius === undefined) continue;
      table[this.indexOf(cell, "wellIndex")] = wellIndexOf(grid, well.radius);
      table[this.indexOf(cell, "wellHead")] = this.scaled(well.head);
    }
    if (site.isFloating) this.removeSurplus(table);
    return table;
  }

  /** With nothing to hold the heads, what the user's rounding leaves of the balance is taken off the recharge. */
  private removeSurplus(table: Float64Array): void {
    const [{ grid, model, site }, whole] = [this, areaOf(boxOf(this.grid, {}))];
    const rates = [
      model.recharge * whole,
      ...model.rechargeAreas.map((area) => area.rate * areaOf(boxOf(grid, area))),
      ...model.wells.map(({ rate = 0 }) => rate),
      ...sidesOf(grid).map((side) => site.inflows[side] * site.units.flux * rangeSize(cellsAlong(grid.cells, side))),
    ];
    this.addRecharge(table, {}, -sumOf(rates) / whole);
  }

  private scaled(head: number): number {
    return (head - this.site.units.datum) / this.site.units.head;
  }

  /** A cell in plan stands for the top one. */
  private indexOf([i, j, k = this.site.shape.nz - 1]: Cells, entry: Entry): number {
    return framedIndex(this.site.shape, i, j, k) * entries.length + entries.indexOf(entry);
  }

  private addRecharge(table: Float64Array, place: Parameters<typeof boxOf>[1], rate: number): void {
    if (rate === 0) return;
    forEachCovered(this.grid, boxOf(this.grid, place), (cell, area) => {
      table[this.indexOf(cell, "recharge")] += (rate * area) / this.site.units.flux;
    });
  }

  /** Reaches that share a cell act as one, at their mean stage and bed. */
  private addRivers(): void {
    const [{ lasting }, { head, flux }] = [this, this.site.units];
    for (const river of this.model.rivers) {
      for (const { cell, conductance, stage } of reachesOf(this.grid, river)) {
        const own = (conductance * head) / flux;
        lasting[this.indexOf(cell, "riverConductance")] += own;
        const weight = own / lasting[this.indexOf(cell, "riverConductance")];
        const levels = {
          stage: this.scaled(stage),
          bed: river.depth === undefined ? -never : this.scaled(stage - river.depth),
        };
        for (const entry of ["stage", "bed"] as const) {
          const index = this.indexOf(cell, entry);
          lasting[index] = (1 - weight) * lasting[index] + weight * levels[entry];
        }
      }
    }
  }
}
