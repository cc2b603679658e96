// The flood's curves on the host, in the normalised saturation s. They set its units and bound its time steps.
import type { SuctionCurve } from "../../backend/kernels/twoPhase.ts";
import type { TwoPhase } from "./schema.ts";

/** Brooks and Corey's curve is infinite at s = 0, where no explicit step would be stable. */
const brooksCoreyCutoff = 0.05;

export function initialSaturationOf({ initialSaturation, residual }: TwoPhase): number {
  return initialSaturation ?? residual[0];
}

/** The share of the pores between the residuals. */
export function movableShareOf({ residual: [water, oil] }: TwoPhase): number {
  return 1 - water - oil;
}

/** The highest of water and of oil. */
export function endMobilitiesOf({ endPoints, viscosity }: TwoPhase): number[] {
  return endPoints.map((end, phase) => end / viscosity[phase]);
}

/** In the scenario's own unit of head. */
export function suctionCurveOf({ capillary }: TwoPhase): SuctionCurve {
  if (capillary?.curve !== "brooksCorey")
    return { suction: capillary?.head ?? 0, base: 1, lean: -1, power: capillary?.exponent ?? 1, cutoff: 0, tangent: 0 };
  const [suction, power, cutoff] = [capillary.head, -1 / capillary.poreSizeIndex, brooksCoreyCutoff];
  return { suction, base: 0, lean: 1, power, cutoff, tangent: suction * power * cutoff ** (power - 1) };
}

function suctionAt({ suction, base, lean, power, cutoff, tangent }: SuctionCurve, s: number): number {
  return suction * (base + lean * Math.max(s, cutoff)) ** power + tangent * Math.min(s - cutoff, 0);
}

/** Crowded towards both ends, where unlike viscosities put the steep parts. */
function tabulated(model: TwoPhase, intervals: number): { s: number; water: number; oil: number }[] {
  const [ends, { exponents }] = [endMobilitiesOf(model), model];
  return Array.from({ length: intervals + 1 }, (_, k) => {
    const s = (1 + Math.tanh(12 * ((2 * k) / intervals - 1)) / Math.tanh(12)) / 2;
    return { s, water: ends[0] * s ** exponents[0], oil: ends[1] * (1 - s) ** exponents[1] };
  });
}

function steepest(nodes: { s: number }[], values: number[], model: TwoPhase): number {
  const slopes = nodes.slice(1).map(({ s }, k) => Math.abs(values[k + 1] - values[k]) / (s - nodes[k].s));
  return Math.max(...slopes) / movableShareOf(model);
}

/** The largest df/dS of the fractional flow. */
export function steepestFractionOf(model: TwoPhase): number {
  const nodes = tabulated(model, 1000);
  const fractions = nodes.map(({ water, oil }) => water / (water + oil));
  return steepest(nodes, fractions, model);
}

/**
 * The most by which a cell's saturation changes the water that it trades through a face of unit conductance, whatever the
 * saturation beyond. Oil's potential differs by `lift` across the face, one way or the other.
 */
export function steepestTradeOf(model: TwoPhase, lift: number): number {
  if (!model.capillary && lift === 0) return 0;
  const curve = suctionCurveOf(model);
  const nodes = tabulated(model, 400).map((node) => ({ ...node, suction: suctionAt(curve, node.s) }));
  const beyond = nodes.filter((_, k) => k % 5 === 0);
  const slopes = [lift, -lift].flatMap((fall) =>
    beyond.map((other) => {
      const trades = nodes.map((own) => {
        const drive = other.suction - own.suction + fall;
        const [water, oil] = drive > 0 ? [own.water, other.oil] : [other.water, own.oil];
        return (drive * water * oil) / (water + oil || 1);
      });
      return steepest(nodes, trades, model);
    }),
  );
  // The table may miss the very worst.
  return 1.1 * Math.max(...slopes);
}
