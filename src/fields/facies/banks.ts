import { percent } from "../../definition/shares.ts";
import type { Grid } from "../../math/grid.ts";
import { normalCdf } from "../../math/normal.ts";
import { sumOf } from "../../math/numbers.ts";
import { leadingModes } from "../generators/modes.ts";
import type { Channels } from "./geometries/channels.ts";

/** How the weights move a bank at the centres along x: its shapes φⱼ, for a deviation of 1. */
export interface BankShapes {
  shapes: Float64Array[];
  keptVariance?: number;
}

/** At the centres of `stations` cells, on the straight lines between evenly spaced values from side to side. */
function along(values: number[], stations: number): Float64Array {
  return Float64Array.from({ length: stations }, (_, station) => {
    const position = ((station + 0.5) / stations) * (values.length - 1);
    const low = Math.floor(position);
    return values[low] + (position - low) * ((values[low + 1] ?? 0) - values[low]);
  });
}

export function bankShapes({ basis, modes, length }: Channels, { cells: [stations], size }: Grid): BankShapes {
  const indices = Array.from({ length: modes }, (_, mode) => mode);
  if (basis === "linear") {
    const hat = (mode: number): number[] => indices.map((knot) => Number(knot === mode));
    return { shapes: indices.map((mode) => along(hat(mode), stations)) };
  }
  const line: Grid = { cells: [stations, 1], size: [size[0], size[0] / stations], origin: [0, 0] };
  const covariance = { model: "gaussian", length, variance: 1, nugget: 0, angle: 0 } as const;
  const { eigenvalues, vectors, keptVariance } = leadingModes(line, covariance, modes);
  const shapes = indices.map((mode) =>
    vectors.slice(mode * stations, (mode + 1) * stations).map((value) => Math.sqrt(eigenvalues[mode]) * value),
  );
  return { shapes, keptVariance };
}

/** The y of each channel's south and north bank, before they are moved. */
export function meanBanks({ courses }: Channels, stations: number): Float64Array[] {
  return courses.flatMap(({ centre, width }) =>
    [-0.5, 0.5].map((side) => along(centre, stations).map((y) => y + side * width)),
  );
}

/** The number of the input that weighs a mode of a bank. */
export function bankInput({ courses, banks }: Channels, bank: number, mode: number): number {
  return banks === "parallel" ? mode * courses.length + (bank >> 1) : mode * 2 * courses.length + bank;
}

const worthAWarning = { crossedShare: 0.001, keptVariance: 0.99 };

/** The largest expected share of its length over which a bank lies south of the one before it. */
function crossedShare(options: Channels, { shapes }: BankShapes): number {
  const stations = shapes[0].length;
  const banks = meanBanks(options, stations);
  const spreads = banks[0].map(
    (_, at) => options.deviation * Math.SQRT2 * Math.hypot(...shapes.map((shape) => shape[at])),
  );
  const shares = banks.slice(1).map((bank, before) => {
    if (bankInput(options, before, 0) === bankInput(options, before + 1, 0)) return 0;
    const chances = bank.map((y, at) =>
      normalCdf(Math.max(-8, Math.min(8, (banks[before][at] - y) / spreads[at] || -8))),
    );
    return sumOf(chances) / stations;
  });
  return Math.max(...shares);
}

export function bankWarnings(options: Channels, plan: BankShapes): string[] {
  const [crossed, { keptVariance = 1 }] = [crossedShare(options, plan), plan];
  const warnings: string[] = [];
  if (keptVariance < worthAWarning.keptVariance && options.deviation > 0)
    warnings.push(`The banks' modes keep ${percent(keptVariance)} of their variance; the rest is left out.`);
  if (crossed > worthAWarning.crossedShare) {
    warnings.push(
      `Two banks would cross along about ${percent(crossed)} of their length. The northern one stops at the southern one there, so a channel is pinched off or joins the next.`,
    );
  }
  return warnings;
}
