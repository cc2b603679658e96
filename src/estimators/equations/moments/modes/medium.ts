import { cellIndex, isSolid } from "../../../../math/grid.ts";
import { baseOf } from "../../../../models/groundwater/aquiferSite.ts";
import { reachesOf } from "../../../../models/groundwater/rivers.ts";
import type { Network } from "../../../../models/network/network.ts";
import type { Derivatives } from "./series.ts";

/** Reaches that share a cell have their mean bed. */
function bedsOf({ grid, model }: Network): Map<number, number> {
  const sums = new Map<number, [weighted: number, weight: number]>();
  for (const river of model.rivers) {
    for (const { cell, conductance, stage } of reachesOf(grid, river)) {
      const top = cellIndex(grid, [cell[0], cell[1], (grid.cells[2] ?? 1) - 1]);
      const [weighted, weight] = sums.get(top) ?? [0, 0];
      sums.set(top, [weighted + conductance * (stage - (river.depth ?? Infinity)), weight + conductance]);
    }
  }
  return new Map([...sums].map(([cell, [weighted, weight]]) => [cell, weighted / weight]));
}

/** How a cell carries and stores water near a head, as assembly/law.ts has it, with the derivatives in the head. */
export class Medium {
  readonly hasTable: boolean;
  /** A cell carries the same at any head. */
  readonly isRigid: boolean;
  readonly height: number;
  readonly cellsInLayer: number;
  /** By cell: the level below which a river gives no more. */
  readonly beds: Map<number, number>;
  private readonly compressibility: number;
  private readonly base: number;

  constructor(private readonly network: Network) {
    const { grid, model, lengths } = network;
    this.hasTable = model.unconfined !== undefined;
    this.isRigid = !this.hasTable && !model.compressible;
    this.height = lengths[2];
    this.cellsInLayer = grid.cells[0] * grid.cells[1];
    this.beds = bedsOf(network);
    this.compressibility = model.compressible?.compressibility ?? 0;
    const lowestCentre = isSolid(grid) ? grid.origin[2] + this.height / 2 : 0;
    this.base = model.compressible ? model.compressible.referenceHead + lowestCentre : baseOf(grid, model);
  }

  layerOf(cell: number): number {
    return Math.floor(cell / this.cellsInLayer);
  }

  /** Below it a cell is dry. */
  floorOf(layer: number): number {
    return this.hasTable ? this.base + layer * this.height : -Infinity;
  }

  ceilingOf(layer: number): number {
    return this.hasTable && layer + 1 < (this.network.grid.cells[2] ?? 1) ? this.floorOf(layer + 1) : Infinity;
  }

  /** The saturated share of a cell's height, or the density. */
  carrier(head: number, layer: number): Derivatives {
    const { compressibility, height } = this;
    if (this.isRigid || head >= this.ceilingOf(layer)) return [1];
    const above = head - this.base - layer * height;
    if (this.hasTable) return above < 0 ? [0] : [above / height, 1 / height];
    const density = Math.exp(compressibility * above);
    return [0, 1, 2, 3].map((power) => density * compressibility ** power);
  }

  /** The water in a cell, from any datum. */
  volume(head: number, layer: number): Derivatives {
    const { compressibility, height } = this;
    const { model, lengths } = this.network;
    const area = lengths[0] * lengths[1];
    const elastic = area * ((model.storage ?? 0) + model.porosity * compressibility);
    const above = head - this.base - layer * height;
    if (this.isRigid) return [elastic * height * above, elastic * height];
    if (!this.hasTable) {
      const slopes = this.carrier(head, layer).slice(0, 3);
      const gained = Math.expm1(compressibility * above) / compressibility;
      return [gained, ...slopes].map((derivative) => elastic * height * derivative);
    }
    const drainable = area * (model.unconfined?.specificYield ?? 0);
    if (above < 0) return [0];
    if (head >= this.ceilingOf(layer)) return [height * (drainable + elastic * (above - height / 2)), elastic * height];
    return [above * (drainable + (elastic * above) / 2), drainable + elastic * above, elastic];
  }
}
