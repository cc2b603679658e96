import { allocateMap, framedCount } from "../../backend/frame.ts";
import { never } from "../../backend/kernels.ts";
import { cellAt, toCellUnits } from "../../math/grid.ts";
import { type Moment, type Observer, observeMap, type Reading } from "../observer.ts";
import { momentsOf, type OutputOf } from "../outputs.ts";
import { arrives } from "./fates.ts";
import type { FlowScene } from "./flow.ts";
import { deviceTime, Tracker } from "./tracker.ts";

export function observeTravelTime(
  { device, grid, flow, onceSolved }: FlowScene,
  { from, timeLimit }: OutputOf<"travelTime">,
): Observer {
  const tracker = new Tracker(device, flow, [toCellUnits(grid, from)], { timeLimit });
  onceSolved(tracker.release);
  onceSolved(tracker.advance);
  return {
    async read(count): Promise<Reading[]> {
      // A particle that outlasts the cells is circling in water that is still, to within rounding.
      return (await tracker.read(count)).map(([{ time, fate = "stagnant" }]) => ({
        values: [arrives(fate) ? time : Number.POSITIVE_INFINITY],
        fate,
      }));
    },
  };
}

export function observeCapture(
  { device, grid, model, flow, onceSolved }: FlowScene,
  output: OutputOf<"capture">,
): Observer {
  const { shape } = flow.site;
  const limits = momentsOf(output).map((time) => Math.min(never / 2, deviceTime(flow, time)));
  const { outlets, volumes } = flow.drainage();
  const [wellI, wellJ, wellK = 0] = cellAt(grid, model.wells[output.well].at);
  const [arrivals, arrived] = [0, 1].map(() => allocateMap(device, shape));
  onceSolved(
    device.bind("timesToWell", {
      ...flow.fluxes,
      ...shape,
      outlets,
      volumes,
      arrivals,
      wellI,
      wellJ,
      wellK,
      timeLimit: Math.max(...limits),
    }),
  );
  const moments = limits.map(
    (timeLimit): Moment =>
      (action) => {
        onceSolved(device.bind("arrivedBy", { arrivals, arrived, count: framedCount(shape), timeLimit }));
        onceSolved(action);
      },
  );
  return observeMap(
    device,
    grid,
    { buffer: arrived, offset: 0, scale: 1, spread: "binary", moments, isFleeting: true },
    output,
  );
}
