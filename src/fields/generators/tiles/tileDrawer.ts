import type { Device, DeviceBuffer } from "../../../backend/device.ts";
import { allocateMap, framedCount, type Shape } from "../../../backend/frame.ts";
import type { Kernels } from "../../../backend/kernels.ts";
import type { Cells } from "../../../math/grid.ts";
import type { FieldTarget } from "../generator.ts";
import type { Embedding } from "../spectrum.ts";
import { bindWaves } from "../waves.ts";

/** One tile of one realization. */
interface TileName {
  realization: number;
  index: Cells;
}

export interface TileDrawer {
  /** A framed map of zero mean. */
  tile: DeviceBuffer;
  /** One name a lane. Lanes beyond the last name are left with no meaning. */
  draw(names: TileName[]): void;
}

/** Far from zero and from each other's multiples, so that no two tiles within millions of each other share a key. */
const axisFactors = [1n, 0x9e3779b97f4a7c15n, 0xc2b2ae3d27d4eb4fn];

/** The low and the high word of a tile's key, for any whole indices. */
function keyOf(index: Cells): number[] {
  const key = index.reduce((sum, entry, axis) => sum + BigInt(entry) * axisFactors[axis], 0n);
  return [key, key >> 32n].map((word) => Number(BigInt.asUintN(32, word)));
}

/** The same device, on which the spectral noise of each lane is that of the tile that `names` gives it. */
function keyedByTile(device: Device, names: DeviceBuffer<"integer">): Device {
  const bind: Device["bind"] = (kernel, args) =>
    kernel === "spectralNoise"
      ? device.bind("tileNoise", { ...(args as Kernels["spectralNoise"]), names })
      : device.bind(kernel, args);
  return new Proxy(device, { get: (target, key) => (key === "bind" ? bind : Reflect.get(target, key)) });
}

/** A lane may draw any tile of any realization: an ensemble fills them with realizations, a single field with tiles. */
export function bindTileDrawer(
  device: Device,
  embedding: Embedding,
  shape: Shape,
  { deviation, seed, chosen }: Pick<FieldTarget, "deviation" | "seed" | "chosen">,
): TileDrawer {
  const { lanes } = device;
  const [names, words] = [device.allocate(3 * lanes, "integer"), new Uint32Array(3 * lanes)];
  const [tile, mean] = [allocateMap(device, shape), device.allocate(framedCount(shape))];
  const launch = bindWaves(keyedByTile(device, names), embedding, { shape, mean, deviation, seed, chosen, logK: tile });
  function draw(wanted: TileName[]): void {
    for (const [lane, { realization, index }] of wanted.entries())
      [words[lane], words[lanes + lane], words[2 * lanes + lane]] = [realization, ...keyOf(index)];
    device.write(names, words);
    launch();
  }
  return { tile, draw };
}
