import { allocateLanes, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { framedCount } from "../../backend/frame.ts";
import { mostSubsteps, type Region } from "../../backend/kernels/twoPhase.ts";
import type { Balancer } from "../groundwater/balancer.ts";
import type { Rig } from "./rig.ts";

/** A lane's steps between two solves of the pressure. The last step, and the last substep of each, may be a part of one. */
export interface Leg {
  steps: number;
  step: number;
  substeps: number;
}

/** A step of a region: its fractions, and then the water that moves at those. */
interface Carriage {
  clock: DeviceBuffer;
  weigh: Launch;
  carry: Launch;
}

export const rest: Leg = { steps: 0, step: 0, substeps: 1 };

/**
 * Moves the water by explicit upwind steps, while the total fluxes stand still. The cells round the wells go first, in
 * substeps. The others then see them at their mean fractions, so what one cell loses, the next gains.
 */
export class Saturation {
  private readonly clocks: Record<"fast" | "slow", DeviceBuffer>;
  private readonly launch: Record<"begin" | "substep" | "finish" | "settle", Launch>;

  constructor(
    private readonly rig: Rig,
    private readonly balancer: Balancer,
  ) {
    const { device, reservoir, bare, fluids, regions } = rig;
    const { site, curves, densities, lift, hasCounterflow } = reservoir;
    const [{ shape }, { heads }, { places, ports, count }] = [site, balancer, rig.ports];
    const { shares, changes, surpluses, fractions, mobilities, suctions } = fluids;
    const [fast, slow] = [this.bindCarriage(regions.fast), this.bindCarriage(regions.slow)];
    const { clock } = slow;
    const averaging = { ...regions.rim, fractions, means: allocateLanes(device, regions.rim.count) };
    const ifFast = (launches: Launch[]): Launch => inSequence(regions.fast.count ? launches : []);
    const describe = device.bind("phaseProperties", { ...shape, ...curves, ...densities, ...fluids, heads });
    const expose = device.bind("exposePorts", { places, ports, count, clock, fractions });
    const trading = { ...shape, ...bare, clock, fractions, changes, mobilities, suctions, lift };
    this.clocks = { fast: fast.clock, slow: clock };
    this.launch = {
      begin: slow.weigh,
      substep: ifFast([fast.weigh, device.bind("averageFractions", { ...averaging, clock: fast.clock }), fast.carry]),
      finish: inSequence([
        ifFast([device.bind("takeMeans", averaging)]),
        expose,
        slow.carry,
        ...(hasCounterflow ? [describe, device.bind("tradePhases", trading)] : []),
      ]),
      settle: inSequence([
        device.bind("settleChanges", { shares, changes, surpluses, count: framedCount(shape) }),
        describe,
        expose,
      ]),
    };
  }

  /** Once for each batch of fields. */
  async start(): Promise<void> {
    const { device, fluids } = this.rig;
    for (const map of [fluids.shares, fluids.changes, fluids.surpluses]) device.clear(map);
    await this.advance([]);
  }

  /** A lane without a leg rests. */
  async advance(legs: (Leg | undefined)[]): Promise<void> {
    const { device } = this.rig;
    const all = Array.from({ length: device.lanes }, (_, lane) => legs[lane] ?? rest);
    const [steps, substeps] = [all.map((leg) => leg.steps), all.map((leg) => leg.substeps)];
    device.write(this.clocks.slow, [...steps, ...all.map(({ step }) => step), ...all.map(() => 1)]);
    device.write(this.clocks.fast, [...steps, ...all.map((leg) => leg.step / leg.substeps), ...substeps]);
    const [stepCount, substepCount] = [steps, substeps].map((counts) => Math.ceil(Math.max(...counts)));
    for (let step = 0; step < stepCount; step++) {
      this.launch.begin();
      for (let substep = 0; substep < substepCount; substep++) this.launch.substep(step * mostSubsteps + substep);
      this.launch.finish(step * mostSubsteps);
      if (step % 4 === 3) await device.breathe();
    }
    this.launch.settle(stepCount * mostSubsteps);
  }

  private bindCarriage(region: Region): Carriage {
    const { device, reservoir, fluids } = this.rig;
    const [{ site, curves, densities, isCompressible }, { fluxes, heads }] = [reservoir, this.balancer];
    const { shares, changes, surpluses, fractions, injections, swellings } = fluids;
    const [cells, clock] = [{ ...region, fractions, changes }, allocateLanes(device, 3)];
    const stored = { ...cells, ...densities, shares, surpluses };
    return {
      clock,
      weigh: device.bind("waterFractions", { ...stored, ...curves, heads }),
      carry: inSequence([
        device.bind("carryWater", { ...cells, ...site.shape, ...fluxes, clock, injections }),
        ...(isCompressible ? [device.bind("storeFluid", { ...stored, clock, swellings })] : []),
      ]),
    };
  }
}
