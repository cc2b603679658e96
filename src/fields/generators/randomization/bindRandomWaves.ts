import {
  allocateLanes,
  type Device,
  type DeviceBuffer,
  inSequence,
  type Launch,
  upload,
} from "../../../backend/device.ts";
import { rowCount } from "../../../backend/frame.ts";
import { branchSeed } from "../../../math/sampling/hash.ts";
import { bindPlacements, bindWhiteNoise } from "../../noise.ts";
import type { FieldTarget } from "../generator.ts";
import { bindAmplitudeLaw } from "../waves.ts";
import type { RandomWaves } from "./plan.ts";
import { stepWriter } from "./wavenumbers.ts";

/** The factors of a block's rows are worked out again for each block of columns, so blocks must not be narrow. */
const leastTableBytes = 2 ** 20;
const leastLines = 32;

const evenAbove = (count: number): number => 2 * Math.ceil(count / 2);

/** Sums the waves block by block: a wave's phase is a product of one factor for the column and one for the row. */
export function bindSum(
  device: Device,
  { steps, coefficients }: { steps: DeviceBuffer<"integer">; coefficients: DeviceBuffer },
  { shape, mean, logK }: Pick<FieldTarget, "shape" | "mean" | "logK">,
): Launch {
  const waves = coefficients.length / (2 * device.lanes);
  const bytesPerLine = coefficients.length * (device.precision === "single" ? 4 : 8);
  const lines = evenAbove(Math.max(leastLines, Math.max(leastTableBytes, device.workingSet / 2) / bytesPerLine));
  const [allColumns, allRows] = [shape.nx / 2, rowCount(shape)].map(evenAbove);
  const [byColumn, byRow] = [allColumns, allRows].map((all) => allocateLanes(device, 2 * waves * Math.min(all, lines)));
  const common = { ...shape, steps, waves };
  const launches: Launch[] = [];
  for (let firstColumn = 0; firstColumn < allColumns; firstColumn += lines) {
    const columns = Math.min(lines, allColumns - firstColumn);
    launches.push(device.bind("columnPhases", { ...common, table: byColumn, firstLine: firstColumn, lines: columns }));
    for (let firstRow = 0; firstRow < allRows; firstRow += lines) {
      const rows = Math.min(lines, allRows - firstRow);
      launches.push(
        device.bind("rowPhases", { ...common, coefficients, table: byRow, firstLine: firstRow, lines: rows }),
        device.bind("sumWaves", { ...shape, waves, byColumn, byRow, mean, logK, firstColumn, columns, firstRow, rows }),
      );
    }
  }
  return inSequence(launches);
}

/** The host draws the wavenumbers, in double precision. An estimator's inputs are the coefficients of the longest waves. */
export function bind(device: Device, plan: RandomWaves, target: FieldTarget): Launch {
  const [{ bins, wavesPerBin, variance, nugget }, { deviation, seed, chosen }, { lanes }] = [plan, target, device];
  // The noise comes for two waves at a time.
  const waves = evenAbove(bins.length * wavesPerBin);
  const weights = Array.from({ length: waves }, (_, wave) => {
    const energy = bins[Math.floor(wave / wavesPerBin)]?.energy ?? 0;
    return deviation * Math.sqrt((variance * energy) / wavesPerBin);
  });
  const [coefficients, steps] = [allocateLanes(device, 2 * waves), device.allocate(3 * waves * lanes, "integer")];
  const noise = {
    values: coefficients,
    amplitudes: upload(device, weights),
    ...seed,
    length: waves,
    depth: 1,
    firstLine: 0,
    lines: 1,
  };
  const placements = weights.flatMap((weight, wave) =>
    [2 * wave, 2 * wave + 1].map((entry) => ({ input: entry, entry, weight })),
  );
  const contents = new Uint32Array(steps.length);
  const writeSteps = stepWriter(plan, branchSeed(seed.seedLow + 2 ** 32 * seed.seedHigh, -1), contents, lanes);
  return inSequence([
    (first = 0) => {
      for (let lane = 0; lane < lanes; lane++) writeSteps(first + lane, lane);
      device.write(steps, contents);
    },
    device.bind("spectralNoise", noise),
    bindPlacements(device, chosen, placements, coefficients),
    bindAmplitudeLaw(device, plan.amplitudes)(noise),
    bindSum(device, { steps, coefficients }, target),
    ...(nugget > 0 ? [bindWhiteNoise(device, target, deviation * Math.sqrt(nugget))] : []),
  ]);
}
