import { allocateLanes, type Launch } from "../../backend/device.ts";
import { shapeOf } from "../../backend/frame.ts";
import { axisNames, spacing } from "../../math/grid.ts";
import { normalCdf, quickNormalQuantile } from "../../math/normal.ts";
import { resample } from "../../math/resample.ts";
import { probabilityOf } from "../../math/sampling/designs.ts";
import { type BankShapes, bankInput, meanBanks } from "./banks.ts";
import type { Channels } from "./geometries/channels.ts";
import { type Placing, roomFor } from "./geometries/planar.ts";
import type { LayoutTarget } from "./layout.ts";

/** Materials that follow one another along an axis. */
interface Bands {
  axis: number;
  /** Of each band, from the low side. */
  materials: number[];
  /** An interface has one coordinate, or one for each cell along x. */
  stations: number;
  interfacesIn(realization: number): ArrayLike<number>[];
}

/** A cell that an interface cuts is shared by volume, so that nothing jumps as the interface moves. */
function bindBands({ axis, materials, stations, interfacesIn }: Bands, { device, grid, shares }: LayoutTarget): Launch {
  const [{ lanes }, width] = [device, spacing(grid)[axis]];
  const edges = allocateLanes(device, (materials.length + 1) * stations);
  const contents = new Float64Array(edges.length).fill(grid.cells[axis], materials.length * stations * lanes);
  const additions = materials.map((material, band) =>
    device.bind("addBand", { edges, shares: shares[material], ...shapeOf(grid), axis, stations, band }),
  );
  return (first = 0) => {
    for (let lane = 0; lane < lanes; lane++) {
      interfacesIn(first + lane).forEach((coordinates, index) => {
        for (let station = 0; station < stations; station++) {
          const before = (index * stations + station) * lanes + lane;
          const place = Math.min(grid.cells[axis], (coordinates[station] - grid.origin[axis]) / width);
          // An interface stops at the one before it.
          contents[before + stations * lanes] = Math.max(contents[before], place);
        }
      });
    }
    device.write(edges, contents);
    for (const buffer of shares) device.clear(buffer);
    for (const add of additions) add();
  };
}

/** The position below which it lies with a probability. */
function positionQuantile({ position, deviation, law }: Placing, room: number[]): (probability: number) => number {
  if (deviation === 0) return () => position;
  if (law === "uniform") return (probability) => position + Math.sqrt(3) * deviation * (2 * probability - 1);
  const [low, high] = room.map((end) => normalCdf(Math.max(-7, Math.min(7, (end - position) / deviation))));
  return (probability) => position + deviation * quickNormalQuantile(low + probability * (high - low));
}

export function bindPlanes(options: Placing, target: LayoutTarget): Launch {
  const [{ width }, quantile] = [options, positionQuantile(options, roomFor(options, target.grid))];
  const [offsets, materials] = width
    ? [
        [-width / 2, width / 2],
        [0, 1, 0],
      ]
    : [[0], [0, 1]];
  function interfacesIn(realization: number): number[][] {
    const position = quantile(probabilityOf(target.inputOf(realization, 0), target.law));
    return offsets.map((offset) => [position + offset]);
  }
  return bindBands({ axis: axisNames.indexOf(options.axis), materials, stations: 1, interfacesIn }, target);
}

/** The level-set equation along vertical streamlines has the solution y = y₀(x) + σ Σ αⱼ φⱼ(x). */
export function bindChannels(options: Channels, plan: BankShapes, target: LayoutTarget): Launch {
  const [stations] = target.grid.cells;
  const shapes = plan.shapes.map((shape) => resample(shape, [shape.length, 1], [stations, 1]));
  const banks = meanBanks(options, stations);
  const interfacesIn = (realization: number): Float64Array[] =>
    banks.map((mean, bank) => {
      const moved = mean.slice();
      shapes.forEach((shape, mode) => {
        const weight = options.deviation * target.inputOf(realization, bankInput(options, bank, mode));
        for (let station = 0; station < stations; station++) moved[station] += weight * shape[station];
      });
      return moved;
    });
  const materials = [0, ...options.courses.flatMap(({ material }) => [material, 0])];
  return bindBands({ axis: 1, materials, stations, interfacesIn }, target);
}
