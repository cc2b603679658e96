import type { Densities, MobilityCurves, SuctionCurve } from "../../backend/kernels/twoPhase.ts";
import { type Grid, isSolid, spacing } from "../../math/grid.ts";
import { heldLevels, type Site, siteOf } from "../groundwater/site.ts";
import {
  endMobilitiesOf,
  initialSaturationOf,
  movableShareOf,
  steepestFractionOf,
  steepestTradeOf,
  suctionCurveOf,
} from "./curves.ts";
import type { TwoPhase } from "./schema.ts";

/** A flood on its grid, in the units of its site. */
export interface Reservoir {
  grid: Grid;
  model: TwoPhase;
  site: Site;
  curves: MobilityCurves & SuctionCurve;
  densities: Densities;
  /** By how much oil's potential falls from a cell to the one above. */
  lift: number;
  /** What bounds an explicit step: the steepest df/dS, and the weights of the kernel `counterflowRates`. */
  steepness: { slope: number; level: number; upright: number };
  isCompressible: boolean;
  hasCounterflow: boolean;
}

function liftOf(grid: Grid, { density }: TwoPhase): number {
  return density && isSolid(grid) ? (1 - density[1] / density[0]) * spacing(grid)[2] : 0;
}

/** Its units are those of the more mobile phase, and also span the heads of the start, of capillarity and of buoyancy. */
export function floodSiteOf(grid: Grid, model: TwoPhase, reference: number): Site {
  const { initialHead, capillary, compressibility } = model;
  const middle = initialHead ?? heldLevels(model)[0] ?? 0;
  const span = Math.max(capillary?.head ?? 0, Math.abs(liftOf(grid, model)) * (grid.cells[2] ?? 0));
  const levels = [middle - span / 2, middle + span / 2];
  const mobility = Math.max(...endMobilitiesOf(model));
  return siteOf(grid, model, reference + Math.log(mobility), {
    canStore: compressibility !== undefined,
    levels,
    datum: initialHead,
  });
}

/** `reference` is the ln K that the device's 0 stands for. */
export function reservoirOf(grid: Grid, model: TwoPhase, reference: number): Reservoir {
  const { residual, exponents, compressibility = [0, 0] } = model;
  const ends = endMobilitiesOf(model);
  const mobility = Math.max(...ends);
  const site = floodSiteOf(grid, model, reference);
  const { head } = site.units;
  const [initial, stretch] = [initialSaturationOf(model), 1 / movableShareOf(model)];
  const [suction, lift] = [suctionCurveOf(model), liftOf(grid, model)];
  const [level, upright] = [0, lift].map((fall) => steepestTradeOf(model, fall) / (mobility * head));
  return {
    grid,
    model,
    site,
    curves: {
      start: (initial - residual[0]) * stretch,
      stretch,
      waterEnd: ends[0] / mobility,
      waterPower: exponents[0],
      oilEnd: ends[1] / mobility,
      oilPower: exponents[1],
      ...suction,
      suction: suction.suction / head,
      tangent: suction.tangent / head,
    },
    densities: { initial, waterGive: compressibility[0] * head, oilGive: compressibility[1] * head },
    lift: lift / head,
    steepness: { slope: steepestFractionOf(model), level, upright },
    isCompressible: model.compressibility !== undefined,
    hasCounterflow: upright > 0,
  };
}
