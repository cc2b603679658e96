// The moments that the sources cause: ∫⟨f⟩G and ∬C(y, z)G(y)G(z).
import { correlationProduct } from "../../../../fields/generators/eigenpairs/cells.ts";
import { cellCount, planOf } from "../../../../math/grid.ts";
import { dot } from "../../../../math/vectors.ts";
import { rechargeCorrelationOf } from "../../../../models/groundwater/randomRecharge.ts";
import { faceArea, type Network, sourcesAt } from "../../../../models/network/network.ts";
import type { GreenFunction } from "./functions.ts";

type Integral = (green: GreenFunction) => number;

/** Wells act at their cells' centres, and recharge all over its cells. */
export function meanIntegral(network: Network): Integral {
  const recharge = sourcesAt({ ...network, model: { ...network.model, wells: [] } });
  const wells = sourcesAt(network).map((inflow, cell) => inflow - recharge[cell]);
  return ({ atCentres, overCells }) => dot(wells, atCentres) + dot(recharge, overCells);
}

export function varianceIntegral(network: Network): Integral {
  const [{ randomRecharge }, plan] = [network.model, planOf(network.grid)];
  if (!randomRecharge) return () => 0;
  const correlate = correlationProduct(plan, rechargeCorrelationOf(randomRecharge));
  const ofCell = (randomRecharge.deviation * faceArea(network, 2)) ** 2;
  return ({ overCells }) => {
    const top = overCells.subarray(-cellCount(plan));
    return ofCell * dot(top, correlate(top));
  };
}
