import { count, rounded } from "../../definition/wording.ts";
import { coefficientNames, poreNumbers, scaleTitles } from "../../models/pore/options.ts";
import type { PoreFrame, PoreRun } from "../../models/pore/simulate.ts";

/** A frame without its maps, which are large. */
export type PoreRecord = Omit<PoreFrame, "runs"> & { runs: Omit<PoreRun, "maps">[] };

/** A slice without open pores has no concentration, and is left empty. */
export function* profileLines(frames: PoreRecord[]): Generator<string> {
  yield "model,time,x,A,B,C,porosity";
  for (const { time, x, runs } of frames)
    for (const { model, profiles } of runs)
      for (const [slice, at] of x.entries()) {
        const values = [profiles.A, profiles.B, profiles.C, profiles.porosity].map((profile) => profile[slice]);
        yield [model, rounded(time), rounded(at), ...values.map((value) => (Number.isNaN(value) ? "" : value))].join();
      }
}

export function* historyLines(frames: PoreRecord[]): Generator<string> {
  yield "model,time,porosity,precipitate";
  for (const { time, runs } of frames)
    for (const { model, porosity, precipitate } of runs) yield [model, rounded(time), porosity, precipitate].join();
}

/** For people, with the headings first. */
export function runRows({ runs }: PoreRecord): string[][] {
  const row = (title: string, text: (run: PoreRecord["runs"][number]) => string | undefined): string[] => [
    title,
    ...runs.map((run) => text(run) ?? "–"),
  ];
  const errors = [
    row("Error in porosity", ({ errors }) => errors?.porosity.toFixed(4)),
    row("Error in concentration", ({ errors }) => errors?.concentration.toFixed(4)),
  ];
  return [
    row("Model", ({ model }) => scaleTitles[model]),
    row("Particles", ({ particles }) => count(particles)),
    row("Steps", ({ steps }) => count(steps)),
    row("Seconds", ({ seconds }) => seconds.toFixed(2)),
    row("Porosity", ({ porosity }) => porosity.toFixed(4)),
    ...(runs.some((run) => run.errors) ? errors : []),
  ];
}

export function calibrationRows(calibration: NonNullable<PoreFrame["calibration"]>): string[][] {
  const rows = coefficientNames.map((name) => {
    const { value, misfit } = calibration[name];
    return [
      poreNumbers[name].title,
      rounded(value, 3),
      misfit === undefined ? "given" : `${(100 * misfit).toFixed(1)}%`,
    ];
  });
  return [["Coefficient", "Value", "Misfit"], ...rows];
}
