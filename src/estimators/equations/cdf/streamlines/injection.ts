// The equivalent injection time: how long the flow of time 0 would take to inject what has been injected.
import { cellCount } from "../../../../math/grid.ts";
import { firstIndex } from "../../../../math/search.ts";
import { outside, sourcesAt } from "../../../../models/network/network.ts";
import type { TwoPhase } from "../../../../models/twoPhase/schema.ts";
import type { FirstOrder } from "../../moments/covariance/firstOrder.ts";
import { isDrivenByHeads } from "./branch.ts";
import { type Displacement, mobilityAt } from "./displacement.ts";
import { type FlowFunctional, flowFunctional, type TimeField } from "./timeField.ts";

interface Injection {
  /** In the mean aquifer. */
  time: number;
  /** In an aquifer that takes c times the rate, it is c to this power times as long. */
  power: number;
}

/** All that enters the mean aquifer per time, and the first-order change of its logarithm. */
export function intakeOf({ matrix: { network }, unperturbed: { flows } }: FirstOrder): {
  rate: number;
  logRate: FlowFunctional;
} {
  const columns = [...network.links.keys()].filter((link) => network.links[link].to === outside && flows[link] < 0);
  const ofWells = sourcesAt(network).reduce((sum, source) => sum + Math.max(0, source), 0);
  const rate = columns.reduce((sum, link) => sum - flows[link], ofWells);
  return { rate, logRate: { ...flowFunctional(), columns, weights: columns.map(() => -1 / rate) } };
}

/**
 * The resistance between the held heads after an injection time, over that at the start. While the streamlines stay, it is
 * the mean of the cells' 1/mobility, weighted by the power that each dissipates.
 */
function resistanceOf(model: TwoPhase, { levels, speeds }: Displacement, flow: FirstOrder, field: TimeField) {
  const { flows, logK } = flow.unperturbed;
  const powers = new Float64Array(logK.length);
  let total = 0;
  flow.matrix.network.links.forEach(({ from, to, near, far }, link) => {
    if (!flow.conductances[link]) return;
    total += flows[link] ** 2 / flow.conductances[link];
    powers[from] += flows[link] ** 2 * near * Math.exp(-logK[from]);
    if (far) powers[to] += flows[link] ** 2 * far * Math.exp(-logK[to]);
  });
  const cells = [...powers.keys()].sort((a, b) => field.timeOf(a) - field.timeOf(b) || 0);
  const shares = [0];
  for (const cell of cells) shares.push(shares[shares.length - 1] + powers[cell] / total);
  const shareWithin = (time: number): number => shares[firstIndex(cells.length, (k) => field.timeOf(cells[k]) > time)];
  const resistivities = levels.map(
    (level, k) => mobilityAt(model, levels[0]) / mobilityAt(model, (level + (levels[k + 1] ?? level)) / 2),
  );
  return (injected: number): number =>
    resistivities.reduce(
      (sum, value, k) => (k ? sum + (value - resistivities[k - 1]) * shareWithin(speeds[k] * injected) : sum),
      1,
    );
}

const growth = 1.02;

/** At each of some rising times on the model's clock. */
export function injectionsAt(
  times: number[],
  model: TwoPhase,
  displacement: Displacement,
  flow: FirstOrder,
  field: TimeField,
): Injection[] {
  const [{ grid, lengths }, { rate }] = [flow.matrix.network, intakeOf(flow)];
  const turnover = (model.porosity * cellCount(grid) * lengths[0] * lengths[1] * lengths[2]) / rate;
  if (rate === 0) return times.map(() => ({ time: 0, power: 0 }));
  if (model.clock === "poreVolumes") return times.map((volumes) => ({ time: volumes * turnover, power: -1 }));
  if (!isDrivenByHeads(model)) return times.map((time) => ({ time, power: 0 }));

  const resistanceAt = resistanceOf(model, displacement, flow, field);
  let [injected, elapsed] = [0, 0];
  return times.map((time) => {
    for (;;) {
      const step = injected * (growth - 1) || 1e-9 * turnover;
      const resistance = resistanceAt(injected + step / 2);
      if (elapsed + step * resistance >= time) {
        const equivalent = injected + (time - elapsed) / resistance;
        return { time: equivalent, power: time && time / (resistance * equivalent) - 1 };
      }
      injected += step;
      elapsed += step * resistance;
    }
  });
}
