// Words that the page, the command line and the figures share.
import { type Output, quantityOf } from "../models/outputs.ts";
import type { Scenario } from "../scenario/schema.ts";
import { unitOf } from "../scenario/units.ts";

function countsPoreVolumes({ model }: Scenario): boolean {
  return model !== undefined && "clock" in model && model.clock === "poreVolumes";
}

/** What the outputs' times count. */
export function clockOf(scenario: Scenario): { title: string; unit: string } {
  return countsPoreVolumes(scenario)
    ? { title: "Pore volumes injected", unit: "PV" }
    : { title: "Time", unit: unitOf("time", scenario.units) };
}

export function unitOfOutput(scenario: Scenario, output: Output): string {
  const [{ name, dimension }, clock] = [quantityOf(output), clockOf(scenario)];
  if (name === "oilProduced") return unitOf("length^2", scenario.units).replace("²", "³");
  return dimension === "time" && name !== "elapsedTime" ? clock.unit : unitOf(dimension, scenario.units);
}

/** The name of a column's coordinate. */
export function columnAxisOf({ model }: Scenario): string {
  return `${model?.type}` === "richards" ? "Depth x" : "x";
}
