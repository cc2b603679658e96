import {
  allocateLanes,
  type Device,
  type DeviceBuffer,
  inSequence,
  type Launch,
  upload,
} from "../../backend/device.ts";
import { bindSlabs, type Slab } from "../../backend/fft.ts";
import { rowCount } from "../../backend/frame.ts";
import type { Kernels } from "../../backend/kernels.ts";
import { cellCount, type Point } from "../../math/grid.ts";
import { bindPlacements, type Placement } from "../noise.ts";
import type { FieldTarget } from "./generator.ts";
import {
  type AmplitudeLaw,
  type Embedding,
  leadingWaves,
  timesCounted,
  type Wave,
  waveIndex,
  wavenumbers,
} from "./spectrum.ts";

/**
 * The field is the real part of Σ amplitude · ξ · exp(i k·x) over half the spectrum, with complex normal ξ.
 * That costs what using both parts of a full transform does, and each realization has noise of its own.
 */
function amplitudesOf({ size, eigenvalues }: Embedding, deviation: number): Float64Array {
  const points = cellCount({ cells: size });
  return eigenvalues.map((eigenvalue, k) => deviation * Math.sqrt((timesCounted(size, k) * eigenvalue) / points));
}

function turnsOf({ size, eigenvalues }: Embedding, [alongX, alongY, alongZ = 0]: Point): Float64Array {
  const [width, height, depth = 1] = size;
  const [turns, kys, kzs] = [new Float64Array(2 * eigenvalues.length), wavenumbers(height), wavenumbers(depth)];
  for (let kx = 0; kx <= width / 2; kx++) {
    for (const kz of kzs) {
      for (const ky of kys) {
        const angle = 2 * Math.PI * ((kx * alongX) / width + (ky * alongY) / height + (kz * alongZ) / depth);
        const at = 2 * waveIndex(size, kx, ky, kz);
        turns[at] = Math.cos(angle);
        turns[at + 1] = Math.sin(angle);
      }
    }
  }
  return turns;
}

/** A coarse level has only the longer ones of the finest level's waves. */
function placementsIn(
  { firstLine, lines }: Slab,
  waves: Wave[],
  { size }: Embedding,
  amplitudes: Float64Array,
): Placement[] {
  const [, height, depth = 1] = size;
  const fits = (wavenumber: number, period: number): boolean => -period <= 2 * wavenumber && 2 * wavenumber < period;
  return waves.flatMap(({ kx, ky, kz, part }, input) => {
    const index = waveIndex(size, kx, ky, kz);
    const line = Math.floor(index / height) - firstLine;
    if (!fits(ky, height) || !fits(kz, depth) || line < 0 || line >= lines) return [];
    return { input, entry: 2 * ((index % height) * lines + line) + part, weight: amplitudes[index] };
  });
}

/** Returns what gives another law to the moduli of complex normal noise. */
export function bindAmplitudeLaw(device: Device, law: AmplitudeLaw): (noise: Kernels["spectralNoise"]) => Launch {
  let moduli: DeviceBuffer | undefined;
  return (noise) => {
    if (law === "rayleigh") return () => {};
    if (law === "fixed") return device.bind("fixModuli", noise);
    moduli ??= device.allocate(noise.values.length);
    // Seeds have 53 bits, so this one is no other run's.
    const seedHigh = noise.seedHigh + 2 ** 30;
    return inSequence([
      device.bind("spectralNoise", { ...noise, values: moduli, seedHigh }),
      device.bind("takeModuli", { ...noise, moduli }),
    ]);
  };
}

/** Fills a slab of lines along y with the waves' random coefficients. */
function coefficientsOf(
  device: Device,
  embedding: Embedding,
  { deviation, seed, chosen }: FieldTarget,
): (slab: Slab) => Launch {
  const [, length, depth = 1] = embedding.size;
  const weights = amplitudesOf(embedding, deviation);
  const amplitudes = upload(device, weights);
  const waves = chosen ? (embedding.leadingWaves ?? leadingWaves(embedding)) : [];
  const turns = embedding.shift && upload(device, turnsOf(embedding, embedding.shift));
  const [noise, followLaw] = [
    { ...seed, amplitudes, length, depth },
    bindAmplitudeLaw(device, embedding.law ?? "rayleigh"),
  ];
  return (slab) =>
    inSequence([
      device.bind("spectralNoise", { ...slab, ...noise }),
      bindPlacements(device, chosen, placementsIn(slab, waves, embedding, weights), slab.values),
      followLaw({ ...slab, ...noise }),
      ...(turns ? [device.bind("turnPhases", { ...slab, turns, length })] : []),
    ]);
}

/**
 * Sums the waves along y, then z, then x. Each step keeps only the positions inside the grid, so the next has half the
 * lines to transform, and the whole spectrum is never held.
 */
export function bindWaves(device: Device, embedding: Embedding, target: FieldTarget): Launch {
  const { shape, mean, logK } = target;
  const [periodX, periodY, periodZ = 1] = embedding.size;
  const width = periodX / 2 + 1;
  const steps: Launch[] = [];
  const transformed = (length: number, count: number, kept: number, fill: (slab: Slab) => Launch): DeviceBuffer => {
    let rows: DeviceBuffer | undefined;
    const keep = (slab: Slab): Launch => {
      // A slab of all the lines has them in the right order already.
      rows ??= slab.lines === count ? slab.values : allocateLanes(device, 2 * count * kept);
      return rows === slab.values ? () => {} : device.bind("keepRows", { ...slab, rows, count: kept, width: count });
    };
    steps.push(bindSlabs(device, { length, count, kept }, fill, keep));
    return rows as DeviceBuffer;
  };
  // From [kx][kz][ky] to [y][kx][kz], and then to [z][y][kx].
  const alongY = transformed(periodY, width * periodZ, shape.ny, coefficientsOf(device, embedding, target));
  const take = (slab: Slab): Launch => device.bind("takeLines", { ...slab, rows: alongY, length: periodZ });
  const rows = periodZ > 1 ? transformed(periodZ, shape.ny * width, shape.nz, take) : alongY;
  const count = rowCount(shape);
  const alongX = bindSlabs(
    device,
    { length: periodX, count: Math.ceil(count / 2), kept: shape.nx },
    (slab) => device.bind("pairRows", { ...slab, rows, count, width }),
    (slab) => device.bind("storeRows", { ...slab, ...shape, mean, logK }),
  );
  return inSequence([...steps, alongX]);
}
