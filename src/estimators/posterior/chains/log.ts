import { percent } from "../../../definition/shares.ts";
import { count, quote, rounded } from "../../../definition/wording.ts";
import { sumOf } from "../../../math/numbers.ts";
import type { ChainDiagnostics, WatchedNumber } from "./diagnostics.ts";
import type { Schedule, Sweep, Turn } from "./driver.ts";
import { Series } from "./series.ts";

const [tracedChains, tracePoints] = [8, 250];
export const mostRHat = 1.05;
export const fewestEffectiveSamples = 100;

/** Follows some numbers of each state along the chains. */
export class ChainLog<State> {
  readonly series: Series[];
  private readonly traces: number[][][];
  private readonly traceTurns: number[] = [];
  private readonly accepted: number[];
  private turns = 0;
  private kept = 0;
  private step = Number.NaN;

  constructor(
    private readonly schedule: Schedule,
    private readonly names: string[],
    private readonly valuesOf: (state: State) => ArrayLike<number>,
  ) {
    this.series = names.map(() => new Series(schedule.chains));
    this.traces = names.map(() => Array.from({ length: Math.min(schedule.chains, tracedChains) }, () => []));
    this.accepted = Array(schedule.chains).fill(0);
  }

  /** Every sweep, the warm-up's too. `weights` are for chains that sample another law than the one wanted. */
  add({ index, isWarmUp, step, moves }: Turn & Pick<Sweep<State>, "moves">, weights?: ArrayLike<number>): void {
    const { warmUp, length, chains } = this.schedule;
    if (index === warmUp) {
      this.accepted.fill(0);
      this.turns = 0;
    }
    this.turns++;
    this.step = step;
    for (const [chain, { isAccepted }] of moves.entries()) this.accepted[chain] += Number(isAccepted);
    const isTraced = index % Math.ceil((warmUp + length) / tracePoints) === 0;
    if (isTraced) this.traceTurns.push(index);
    if (!isWarmUp) this.kept += chains;
    const rows = moves.map(({ state }) => this.valuesOf(state));
    for (const [at, series] of this.series.entries()) {
      const values = rows.map((row) => row[at]);
      if (!isWarmUp) series.add(values, weights);
      if (isTraced) for (const [chain, trace] of this.traces[at].entries()) trace.push(values[chain]);
    }
  }

  /** `others` were followed elsewhere, and count towards convergence too. */
  diagnostics(others: WatchedNumber[] = []): ChainDiagnostics {
    const { chains, warmUp } = this.schedule;
    const acceptanceByChain = this.accepted.map((accepted) => accepted / this.turns);
    const watched = this.names.map((name, at) => ({
      name,
      ...this.series[at].mixing(),
      traces: this.traces[at].map((trace) => [...trace]),
    }));
    const figures = {
      chains,
      warmUp,
      kept: this.kept,
      step: this.step,
      acceptance: sumOf(acceptanceByChain) / chains,
      acceptanceByChain,
      traceTurns: [...this.traceTurns],
      watched: [...watched, ...others],
    };
    return { ...figures, converged: this.kept > 0 && faultsOf(figures).length === 0 };
  }
}

function faultsOf({ watched, acceptanceByChain }: Omit<ChainDiagnostics, "converged">): string[] {
  const worst = (badness: (number: WatchedNumber) => number): WatchedNumber | undefined =>
    watched.reduce<WatchedNumber | undefined>((a, b) => (a && badness(a) >= badness(b) ? a : b), undefined);
  const [apart, scarce] = [worst(({ rHat }) => rHat), worst(({ effectiveSamples }) => -effectiveSamples)];
  const stuck = acceptanceByChain.filter((share) => share === 0).length;
  const faults: string[] = [];
  if (stuck > 0) faults.push(`${count(stuck)} of ${count(acceptanceByChain.length)} never moved`);
  if (apart && apart.rHat > mostRHat) {
    const figure = Number.isFinite(apart.rHat) ? `is ${apart.rHat.toFixed(2)}, and should be` : "should be";
    faults.push(`they disagree on ${quote(apart.name)} (R-hat ${figure} under ${mostRHat})`);
  }
  if (scarce && scarce.effectiveSamples < fewestEffectiveSamples) {
    const worth = rounded(scarce.effectiveSamples, 2);
    faults.push(`for ${quote(scarce.name)} they are worth only ${worth} independent samples`);
  }
  return faults;
}

/** For finished chains. */
export function chainWarnings(diagnostics: ChainDiagnostics): string[] {
  if (diagnostics.converged) return [];
  const advice =
    diagnostics.acceptance < 0.05
      ? `Only ${percent(diagnostics.acceptance)} of the proposals were accepted: try a smaller step or a longer warm-up.`
      : "Take more samples, or fewer and so longer chains.";
  return [
    `The chains have not converged, so the posterior and its error bars may be wrong: ${faultsOf(diagnostics).join("; ")}. ${advice}`,
  ];
}
