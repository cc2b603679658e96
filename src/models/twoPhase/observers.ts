import { firstCrossing } from "../../math/crossing.ts";
import { cellCount } from "../../math/grid.ts";
import { type Reader, readingsOf } from "../observer.ts";
import { momentsOf, type Output, type OutputOf, quantityOf } from "../outputs.ts";
import type { Course } from "./course.ts";
import type { Flood } from "./flood.ts";
import type { twoPhaseQuantities } from "./quantities.ts";

type Production = OutputOf<(typeof twoPhaseQuantities)[number]["name"]>;

export function isOfProduction(output: Output): output is Production {
  return quantityOf(output).needs === "twoPhase";
}

function gaugeOf({ rig, ports }: Flood, output: Production): (course: Course) => number {
  const { grid, site, densities } = rig.reservoir;
  const [{ units }, pores] = [site, cellCount(grid)];
  const { well, through } = output as Partial<OutputOf<"waterCut">>;
  const chosen = well ?? through;
  const outlets = ports.flatMap(({ owner }, port) => (chosen === undefined || owner === chosen ? port : []));
  const sum = (term: (port: number) => number): number => outlets.reduce((total, port) => total + term(port), 0);
  const outflow = ({ ledger }: Course, share: (fraction: number) => number): number =>
    sum((port) => Math.max(0, -ledger.inflows[port]) * share(ledger.fractions[port]));
  const oilLeft = ({ ledger }: Course): number => sum((port) => ledger.oilLeft[port]);
  switch (output.quantity) {
    case "waterCut":
    case "waterCutCurve":
    case "breakthroughTime":
      return (course) => outflow(course, (fraction) => fraction) / (outflow(course, () => 1) || 1);
    case "oilRate":
      return (course) => units.flux * outflow(course, (fraction) => 1 - fraction);
    case "oilProduced":
      return (course) => units.volume * oilLeft(course);
    case "oilRecovery":
      return (course) => oilLeft(course) / (pores * (1 - densities.initial));
    case "poreVolumesInjected":
      return ({ ledger }) => ledger.entered / pores;
    case "elapsedTime":
      return ({ time }) => units.time * time;
  }
}

/** These come from the ledgers, so the device has no part in them. */
export function observeProduction(flood: Flood, output: Production): Reader {
  const [stops, gauge] = [momentsOf(output), gaugeOf(flood, output)];
  const records: number[][] = [];
  for (const [record, stop] of stops.entries()) {
    flood.at(stop)(() => {
      records[record] = flood.courses.map(gauge);
    });
  }
  const curveOf = (lane: number): number[] => {
    const curve = records.map((record) => record[lane]);
    return output.quantity === "breakthroughTime" ? [firstCrossing(stops, curve, output.limit)] : curve;
  };
  return { read: async (count) => readingsOf(Array.from({ length: count }, (_, lane) => curveOf(lane))) };
}
