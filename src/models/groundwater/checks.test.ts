import { expect, it } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { head, strip } from "../../testing/strips.ts";

const fixed = { boundaries: { west: { head: 1 } } };
const stored = { ...fixed, storage: 1e-4 };
const timed = { head: { quantity: "head", time: 1 } };
const at = [50, 0.5];

it.each([
  [stored, head, 'outputs.head: needs "time" or "times"'],
  [fixed, timed, "outputs.head.time: the flow is steady"],
  [stored, { t: { quantity: "travelTime", from: at } }, "with steady flow"],
  [{ ...stored, solute: {} }, timed, "model.solute: needs steady flow"],
  [{ storage: 1e-4 }, timed, "model.initialHead: is missing"],
  [{ ...fixed, initialHead: 1 }, head, "model.initialHead: needs transient flow"],
  [{ ...fixed, wells: [{ at, rate: 0, periods: [{ start: 1, rate: 1 }] }] }, head, "periods: need transient flow"],
  [
    { ...stored, wells: [{ at, rate: 0, periods: [1, 1].map((start) => ({ start, rate: 1 })) }] },
    timed,
    "periods[1].start: must be later",
  ],
  [{ ...fixed, wells: [{ at }] }, head, "model.wells[0].rate: is missing"],
  [{ ...fixed, wells: [{ at, head: 0 }] }, head, "radius: is missing"],
  [{ ...fixed, wells: [{ at, head: 0, radius: 2 }] }, head, "radius: must be less than 1.407"],
  [{ ...fixed, wells: [0, 1].map((level) => ({ at, head: level, radius: 0.1 })) }, head, "shares its cell with well 0"],
  [{ ...fixed, unconfined: { base: 2 } }, head, "west.head: 1 is below the aquifer's base at 2"],
  [{ unconfined: {} }, head, "nothing sets the height of the water table"],
  [{ ...stored, unconfined: {} }, timed, "specificYield: is missing"],
  [{ ...fixed, compressible: { compressibility: 20 } }, timed, "changes the density by more than"],
  [
    { ...fixed, rivers: [{ path: [at, [200, 0]], stage: 1, conductance: 1 }] },
    head,
    "path[1]: [200, 0] is outside the grid",
  ],
  [{ ...fixed, rivers: [{ path: [at, at], stage: 1, conductance: 1 }] }, head, "path: has no length"],
  [{ boundaries: { top: { head: 1 } } }, head, 'only a 3-D grid has the side "top"'],
  [{ ...fixed, verticalRatio: 0.1 }, head, "verticalRatio: needs a 3-D grid"],
  [{ ...fixed, wells: [{ at: [1, 1, 1], rate: 1 }] }, head, "at: must have 2 entries"],
  [fixed, { wet: { quantity: "saturatedThickness" } }, "needs model.unconfined"],
])("refuses %#: $2", (model, outputs, message) => {
  expect(() => parseScenario({ ...strip(10), model, outputs })).toThrow(message);
});
