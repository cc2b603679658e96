import { placeAt, poreVolumeTime, typicalValue } from "../../gallery/starters.ts";
import { spacing } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { tidyPoint } from "../maps/viewport.ts";
import { withValue } from "../state/paths.ts";
import { apply, type Change, withTimesScaled } from "./change.ts";

/** A producer in the middle of a sealed site, and a quarter of an injector in each corner's cell. */
export function withFiveSpot(scenario: Scenario): Change {
  const { grid, model, outputs } = scenario;
  const rate = typicalValue(scenario, "length^3/time");
  const [east, north] = spacing(grid).map((width, axis) => width / 2 / grid.size[axis]);
  const wellAt = (x: number, y: number, share: number): object => ({
    at: tidyPoint(grid, placeAt(scenario, [x, y])),
    rate: share * rate,
  });
  const corners = [north, 1 - north].flatMap((y) => [east, 1 - east].map((x) => wellAt(x, y, 2)));
  const atProducer = Object.entries(outputs)
    .filter(([, output]) => !("side" in output))
    .map(([name, output]) => [name, withValue(withValue(output, ["well"], undefined), ["through"], undefined)]);
  return {
    scenario: {
      ...scenario,
      model: { ...model, boundaries: {}, wells: [wellAt(0.5, 0.5, -8), ...corners] },
      outputs: Object.fromEntries(atProducer),
      observations: scenario.observations?.filter((one) => !("well" in one && one.well !== undefined)),
    },
    notes: ["The five wells replace the earlier ones, and the sides are sealed."],
  };
}

/** The outputs' times are converted, so that they show about the same stages of the flood. */
export function chooseClock(clock: string): void {
  apply((scenario) => {
    const factor = poreVolumeTime(scenario) ** (clock === "time" ? 1 : -1);
    return {
      scenario: withValue(withTimesScaled(scenario, factor), ["model", "clock"], clock),
      notes: [
        "The outputs' times were converted, roughly. Their thresholds were not.",
        ...(scenario.observations?.length
          ? ["The observations' times were converted too: check them under Data."]
          : []),
      ],
      view: { time: undefined },
    };
  });
}
