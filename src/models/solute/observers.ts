import { allocateLanes, type DeviceBuffer, type Launch } from "../../backend/device.ts";
import { rowCount } from "../../backend/frame.ts";
import { Table } from "../../backend/table.ts";
import { firstCrossing } from "../../math/crossing.ts";
import { axisNames, cellAt, outwardNormal, singleCell, spacing } from "../../math/grid.ts";
import type { FlowScene } from "../groundwater/flow.ts";
import {
  type MapSource,
  type Observer,
  observeMap,
  observePlace,
  type Reader,
  readingsOf,
  recordAt,
} from "../observer.ts";
import { momentsOf, type Output, type OutputOf, quantityOf } from "../outputs.ts";
import type { Transport } from "./transport.ts";

interface SoluteScene extends FlowScene {
  transport: Transport;
}

type AtOutlet = OutputOf<"breakthrough" | "peak" | "firstArrival">;
type OfShape = OutputOf<"plumeCentre" | "spreading">;
type SoluteOutput = OutputOf<"concentration"> | AtOutlet | OfShape;

export function isOfSolute(output: Output): output is SoluteOutput {
  return quantityOf(output).needs === "solute";
}

function concentrationsAt({ transport }: SoluteScene, times: number[]): MapSource {
  return {
    buffer: transport.mover.concentrations,
    offset: 0,
    scale: transport.plume.units.concentration,
    spread: "skewed",
    moments: times.map((time) => transport.at(time)),
    isFleeting: true,
  };
}

/** At a side it is the mean of the water that leaves, and 0 where none does. */
function recordBreakthrough(scene: SoluteScene, output: AtOutlet): Reader {
  const { device, grid, model, flow } = scene;
  const source = concentrationsAt(scene, momentsOf(output));
  if (output.side === undefined)
    return observePlace(device, grid, source, singleCell(cellAt(grid, model.wells[output.well ?? 0].at)));
  const { axis, sign } = outwardNormal(output.side);
  const outflows = new Table(device, source.moments.length, 2);
  const { shape } = flow.site;
  const faces = {
    axis,
    isHigh: Number(sign > 0),
    rows: axis === 2 ? shape.ny : shape.nz || 1,
    fluxes: [flow.fluxes.qx, flow.fluxes.qy, flow.fluxes.qz][axis],
  };
  recordAt(
    source.moments,
    outflows.bindSum(faces.rows, (partials) =>
      device.bind("sideOutflow", { ...shape, ...faces, values: source.buffer, partials }),
    ),
  );
  return {
    read: async (count) =>
      readingsOf(await outflows.read(count, ([solute, water]) => (water > 0 ? (source.scale * solute) / water : 0))),
  };
}

const breakthroughs = new WeakMap<Transport, Map<string, Reader>>();

/** A curve, its peak and its first arrival are often asked for together, and are recorded once. */
function observeBreakthrough(scene: SoluteScene, output: AtOutlet): Reader {
  const recorded = breakthroughs.get(scene.transport) ?? new Map<string, Reader>();
  const key = [output.side, output.well, ...momentsOf(output)].join();
  const reader = recorded.get(key) ?? recordBreakthrough(scene, output);
  breakthroughs.set(scene.transport, recorded.set(key, reader));
  return reader;
}

function summarised({ read }: Reader, summary: (curve: number[]) => number): Reader {
  return { read: async (count) => (await read(count)).map(({ values }) => ({ values: [summary(values)] })) };
}

/** The second moment is taken about the centre, since about the origin it would drown in rounding. */
function observeShape(scene: SoluteScene, output: OfShape): Reader {
  const { device, grid, flow } = scene;
  const { buffer: values, moments } = concentrationsAt(scene, momentsOf(output));
  const { shape } = flow.site;
  const axis = axisNames.indexOf(output.axis);
  const { capacities } = scene.transport.exchange;
  const width = spacing(grid)[axis];
  const bindMoments = (table: Table, pivot: DeviceBuffer): Launch =>
    table.bindSum(rowCount(shape), (partials) =>
      device.bind("plumeMoments", { values, capacities, pivot, partials, ...shape, axis }),
    );

  const records = new Table(device, moments.length, 3);
  let pivot = allocateLanes(device, 3);
  if (output.quantity === "spreading") {
    const aboutOrigin = new Table(device, 1, 3);
    const findCentre = bindMoments(aboutOrigin, pivot);
    for (const moment of moments) moment(findCentre);
    pivot = aboutOrigin.buffer;
  }
  recordAt(moments, bindMoments(records, pivot));
  const interpret = ([mass, first, second]: number[]): number => {
    if (!(mass > 0)) return Number.POSITIVE_INFINITY;
    if (output.quantity === "plumeCentre") return grid.origin[axis] + (width * first) / mass;
    return width ** 2 * Math.max(0, second / mass - (first / mass) ** 2);
  };
  return { read: async (count) => readingsOf(await records.read(count, interpret)) };
}

export function observeSolute(scene: SoluteScene, output: SoluteOutput): Observer {
  const times = momentsOf(output);
  switch (output.quantity) {
    case "concentration":
      return observeMap(scene.device, scene.grid, concentrationsAt(scene, times), output);
    case "breakthrough":
      return observeBreakthrough(scene, output);
    case "peak":
      return summarised(observeBreakthrough(scene, output), (curve) => Math.max(...curve));
    case "firstArrival":
      return summarised(observeBreakthrough(scene, output), (curve) => firstCrossing(times, curve, output.limit));
    case "plumeCentre":
    case "spreading":
      return observeShape(scene, output);
  }
}
