import {
  allocateLanes,
  type Device,
  type DeviceBuffer,
  inSequence,
  type Launch,
  upload,
} from "../../../backend/device.ts";
import { framedCount, framedIndex, shapeOf } from "../../../backend/frame.ts";
import { type Cells, mapAxes } from "../../../math/grid.ts";
import { bindNormals, bindPlacements } from "../../noise.ts";
import type { FieldTarget } from "../generator.ts";
import { tilesOf } from "./layout.ts";
import { spanOf, weightsOf } from "./partition.ts";
import type { Tiling } from "./plan.ts";
import { bindTileDrawer } from "./tileDrawer.ts";

interface Deal {
  deal: Launch;
  /** Puts a tile's inputs in `hand`. */
  take(tile: number): void;
  hand: DeviceBuffer;
}

/** Deals an estimator's inputs to the tiles in turn, so that each tile's leading waves come first. Noise makes up the last round. */
function bindDeal(device: Device, { chosen, seed }: FieldTarget, tiles: number): Deal | undefined {
  if (!chosen) return undefined;
  const given = chosen.length / device.lanes;
  const each = Math.ceil(given / tiles);
  const [{ values, draw }, hand] = [bindNormals(device, each * tiles, seed, "field"), allocateLanes(device, each)];
  const placements = Array.from({ length: given }, (_, input) => ({
    input,
    entry: (input % tiles) * each + Math.floor(input / tiles),
    weight: 1,
  }));
  return {
    deal: inSequence([draw, bindPlacements(device, chosen, placements, values)]),
    take: (tile) => device.copy(values, hand, { from: tile * hand.length, to: 0, length: hand.length }),
    hand,
  };
}

export function bind(device: Device, { cuts, embedding }: Tiling, target: FieldTarget): Launch {
  const { shape, mean, logK } = target;
  const [indices, tileShape] = [tilesOf(cuts), shapeOf({ cells: cuts.map(spanOf) as Cells })];
  const inputs = bindDeal(device, target, indices.length);
  const { tile, draw } = bindTileDrawer(device, embedding, tileShape, { ...target, chosen: inputs?.hand });
  const common = { tile, logK, ...shape, tileNx: tileShape.nx, tileNy: tileShape.ny, tileNz: tileShape.nz };
  const steps = indices.map((index, number): Launch => {
    const [x, y, z = [1]] = cuts.map((cut, axis) => weightsOf(cut, index[axis]));
    const add = device.bind("addTile", {
      ...common,
      weights: upload(device, [...x, ...y, ...z]),
      first: framedIndex(shape, ...mapAxes(index, (entry, axis) => entry * cuts[axis].stride)),
      columns: x.length,
      rows: y.length,
      layers: z.length,
    });
    return (first = 0) => {
      inputs?.take(number);
      draw(Array.from({ length: device.lanes }, (_, lane) => ({ realization: first + lane, index })));
      add();
    };
  });
  const start = device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) });
  return inSequence([start, ...(inputs ? [inputs.deal] : []), ...steps]);
}
