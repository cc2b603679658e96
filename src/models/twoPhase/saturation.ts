import { inSequence, type Launch } from "../../backend/device.ts";
import { framedCount } from "../../backend/frame.ts";
import type { Balancer } from "../groundwater/balancer.ts";
import type { Rig } from "./rig.ts";

/** A lane's steps between two solves of the pressure. The last may be a part of one. */
export interface Leg {
  steps: number;
  step: number;
}

const stepsPerBreath = 16;

/** Moves the water by explicit upwind steps, while the total fluxes stand still. */
export class Saturation {
  private readonly step: Launch;
  private readonly settle: Launch;

  constructor(
    private readonly rig: Rig,
    { fluxes, heads }: Balancer,
  ) {
    const { device, reservoir, bare, fluids, ports, clock } = rig;
    const { site, curves, densities, lift, hasCounterflow, isCompressible } = reservoir;
    const { injections, swellings, ...cells } = fluids;
    const { shares, changes, surpluses, fractions, mobilities, suctions } = cells;
    const bindProperties = (isWhole: boolean): Launch =>
      device.bind("phaseProperties", { ...site.shape, ...curves, ...densities, ...cells, heads, isWhole: +isWhole });
    const expose = device.bind("exposePorts", {
      places: ports.places,
      ports: ports.ports,
      count: ports.count,
      clock,
      fractions,
    });
    const stepping = { ...site.shape, clock, fractions, changes };
    this.step = inSequence([
      bindProperties(hasCounterflow),
      expose,
      device.bind("carryWater", { ...stepping, ...fluxes, injections }),
      ...(hasCounterflow ? [device.bind("tradePhases", { ...stepping, ...bare, mobilities, suctions, lift })] : []),
      ...(isCompressible
        ? [device.bind("storeFluid", { ...stepping, ...densities, swellings, shares, surpluses })]
        : []),
    ]);
    this.settle = inSequence([
      device.bind("settleChanges", { shares, changes, surpluses, count: framedCount(site.shape) }),
      bindProperties(true),
      expose,
    ]);
  }

  /** Once for each batch of fields. */
  async start(): Promise<void> {
    const { device, fluids } = this.rig;
    for (const map of [fluids.shares, fluids.changes, fluids.surpluses]) device.clear(map);
    await this.advance([]);
  }

  /** A lane without a leg rests. */
  async advance(legs: (Leg | undefined)[]): Promise<void> {
    const { device, clock } = this.rig;
    const settings = new Float64Array(2 * device.lanes);
    for (const [lane, leg] of legs.entries()) {
      if (leg) [settings[lane], settings[device.lanes + lane]] = [leg.steps, leg.step];
    }
    device.write(clock, settings);
    const steps = Math.ceil(Math.max(...settings.subarray(0, device.lanes)));
    for (let step = 0; step < steps; step++) {
      this.step(step);
      if (step % stepsPerBreath === stepsPerBreath - 1) await device.breathe();
    }
    this.settle(steps);
  }
}
