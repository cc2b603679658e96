import { deviationOf } from "../../fields/plans.ts";
import { cellCount, type Grid, outwardNormal, sidesOf, spacing } from "../../math/grid.ts";
import { highestOf, meanOf } from "../../math/numbers.ts";
import type { Groundwater } from "../groundwater/schema.ts";
import { siteOf } from "../groundwater/site.ts";
import type { Experiment } from "../simulator.ts";
import { plumeOf } from "./plume.ts";
import { particleSize } from "./randomWalk.ts";
import type { Solute } from "./schema.ts";

/** In a plane, then in a solid. */
const nanoseconds = { cellStep: [8, 16], particleStep: [40, 100] };

/** About how many numbers a device holds for one realization's solute. */
export function transportValues(grid: Grid, { scheme }: Solute): number {
  const axes = grid.cells.length;
  const particles = scheme.method === "randomWalk" ? particleSize * scheme.particles : 0;
  // The faces' coefficients, the drainage and capacities, and either scheme's maps.
  return cellCount(grid) * (axes * (axes + 1) + 4 + 6) + particles;
}

/** A rough cost of moving one realization's solute through the times. */
export function transportNanoseconds(model: Groundwater, { grid, field }: Experiment, times: number[]): number {
  if (!model.solute || times.length === 0) return 0;
  const logKs = field.data.length ? field.data.map(({ value }) => value) : [field.mean].flat();
  const reference = meanOf(logKs);
  const site = siteOf(grid, model, reference);
  const last = highestOf(times);
  const { decay, horizon } = plumeOf(grid, model, model.solute, site, last);
  const { dispersivity, diffusion, scheme } = model.solute;
  const [longitudinal, transverse, vertical = transverse] = dispersivity;
  const [dx, , dz = Number.POSITIVE_INFINITY] = spacing(grid);

  // The device's units make the head drop, or the flow through the grid, about 1.
  const [nx, ny, nz = 1] = grid.cells;
  const conductances = [site.aspect, 1 / site.aspect, site.vertical];
  const sides = sidesOf(grid);
  const speeds = sides.map((side, index) => {
    const { axis } = outwardNormal(side);
    const isDriven = Number(site.resistances[side] >= 0 && site.resistances[sides[index ^ 1]] >= 0);
    return Math.max(site.inflows[side], (isDriven * conductances[axis]) / grid.cells[axis]);
  });
  const speed = Math.max(1 / (Math.max(nx, ny) * nz), ...speeds);
  // Layers are often so thin that mixing between them sets the step.
  const spreading = 2 + (4 * Math.max(longitudinal, transverse)) / dx + (2 * vertical * dx) / dz ** 2;
  const typical = speed * spreading + diffusion * site.units.time * (4 / dx ** 2 + 2 / dz ** 2);
  const space = grid.cells.length - 2;
  if (scheme.method === "randomWalk")
    return nanoseconds.particleStep[space] * scheme.particles * (times.length + 3 * typical * horizon);
  const contrast = Math.exp(1.5 * deviationOf(field));
  const strongestSink = highestOf(site.sinks);
  const fastest = Math.max(typical * contrast, (strongestSink * spreading) / 2) + 50 * decay;
  return nanoseconds.cellStep[space] * cellCount(grid) * (times.length + (fastest * horizon) / 3);
}
