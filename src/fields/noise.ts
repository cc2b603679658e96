import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch, upload } from "../backend/device.ts";
import { allocateMap, cellCountOf, framedCell, framedCount, type Shape } from "../backend/frame.ts";
import type { Seed } from "../backend/kernels.ts";
import { paddedLength } from "../backend/products.ts";

/** Independent streams of one realization. */
const streams = { field: 0, boreholes: 1, nugget: 2 };

/** A vector of standard normal numbers. The launch's counter numbers the batch's first realization. */
export function bindNormals(
  device: Device,
  length: number,
  seed: Seed,
  stream: keyof typeof streams,
): { values: DeviceBuffer; draw: Launch } {
  const count = paddedLength(length);
  const values = allocateLanes(device, count);
  return { values, draw: device.bind("normals", { values, count, ...seed, stream: streams[stream] }) };
}

/** Where one entry of a vector, such as the inputs that an estimator chose, goes in another, and its weight there. */
export interface Placement {
  input: number;
  entry: number;
  weight: number;
}

/** Overwrites the destination's entries. A placement beyond the chosen inputs is skipped. */
export function bindPlacements(
  device: Device,
  chosen: DeviceBuffer | undefined,
  placements: Placement[],
  destination: DeviceBuffer,
): Launch {
  const rows = placements.filter(({ input }) => chosen && input * device.lanes < chosen.length);
  if (!chosen || rows.length === 0) return () => {};
  const indices = device.allocate(2 * rows.length, "integer");
  device.write(
    indices,
    rows.flatMap(({ input, entry }) => [input, entry]),
  );
  const weights = upload(
    device,
    rows.map(({ weight }) => weight),
  );
  return device.bind("placeEntries", { indices, weights, values: chosen, destination, rows: rows.length });
}

/** Adds a nugget of this standard deviation to every cell. */
export function bindWhiteNoise(
  device: Device,
  { shape, seed, logK }: { shape: Shape; seed: Seed; logK: DeviceBuffer },
  weight: number,
): Launch {
  const cells = cellCountOf(shape);
  const [noise, source] = [bindNormals(device, cells, seed, "nugget"), allocateMap(device, shape)];
  const inCells = Array.from({ length: cells }, (_, input) => ({ input, entry: framedCell(shape, input), weight }));
  return inSequence([
    noise.draw,
    bindPlacements(device, noise.values, inCells, source),
    device.bind("addInto", { source, destination: logK, count: framedCount(shape) }),
  ]);
}
