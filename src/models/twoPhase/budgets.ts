import { sumOf } from "../../math/numbers.ts";
import type { Report } from "../simulation.ts";
import type { Course } from "./course.ts";
import type { Rig } from "./rig.ts";

/** What the cells hold is read from the maps, and what passed the ports from the ledgers, so the two check each other. */
export async function readBudgets({ device, reservoir, fluids }: Rig, courses: Course[]): Promise<Report[]> {
  const [shares, surpluses] = await Promise.all([device.read(fluids.shares), device.read(fluids.surpluses)]);
  const [{ volume }, { initial }] = [reservoir.site.units, reservoir.densities];
  return courses.map(({ ledger, steps, flow }, lane) => {
    let [water, both, moved] = [0, 0, 0];
    for (let cell = lane; cell < shares.length; cell += device.lanes) {
      const gain = volume * (shares[cell] + surpluses[cell] * (initial + shares[cell]));
      water += gain;
      both += volume * surpluses[cell];
      moved += Math.abs(gain);
    }
    const [entered, left] = [volume * ledger.entered, volume * ledger.left];
    const oilLeft = volume * sumOf(ledger.oilLeft);
    // A phase that stays put is measured against the other's movement, since its own is only rounding.
    const held = Math.max(moved, entered, left);
    return {
      flow,
      water: { entered, left: left - oilLeft, stored: water, held, steps },
      oil: { entered: 0, left: oilLeft, stored: both - water, held },
    };
  });
}
