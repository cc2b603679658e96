import { Format, Presets, SingleBar } from "cli-progress";
import { count } from "../definition/wording.ts";
import type { Snapshot } from "../engine/types.ts";
import { isEquationBased } from "../estimators/estimators.ts";
import { tell, warn } from "./streams.ts";

const secondsBetweenLines = 10;
const barOptions = {
  format: "{bar} {work}{left}",
  barsize: 28,
  clearOnComplete: true,
  // Otherwise the bar turns wrapping off, and Ctrl-C leaves the terminal so.
  linewrap: true,
};

function timeLeft(seconds: number): string {
  return Number.isFinite(seconds) ? `, ${Format.TimeFormat(Math.ceil(seconds), { autopaddingChar: "" }, 1)} left` : "";
}

/** A warning without its figures, which change as a run goes on. Names in quotes are kept. */
function gist(warning: string): string {
  return warning.replace(/("[^"]*")|\b\d[\d.,]*(e[+-]?\d+)?/g, "$1");
}

function workInWords(
  { solves, scenario, diagnostics }: Pick<Snapshot, "solves"> & Partial<Snapshot>,
  unit: string,
): string {
  if (scenario && isEquationBased(scenario.estimator))
    return diagnostics?.equations?.stage ?? `${count(solves)} linear solves`;
  return `${count(solves)} ${diagnostics?.collocation ? "points" : unit}`;
}

/** Progress and warnings on standard error: a bar on a terminal, and a plain line now and then in a log. */
export class Progress {
  private readonly bar = process.stderr.isTTY ? new SingleBar(barOptions, Presets.shades_classic) : undefined;
  private readonly told = new Set<string>();
  private nextLineAt = secondsBetweenLines;

  constructor(private readonly unit = "realizations") {
    this.bar?.start(1, 0, { work: "setting up", left: "" });
  }

  update(snapshot: Pick<Snapshot, "solves" | "share" | "seconds" | "done" | "warnings"> & Partial<Snapshot>): void {
    const [{ share, seconds, done, warnings }, work] = [snapshot, workInWords(snapshot, this.unit)];
    // Each is told when it first appears, and again at the end if its figures have changed.
    const news = warnings.filter((warning) => !this.told.has(done ? warning : gist(warning)));
    if (news.length) {
      this.bar?.stop();
      for (const warning of news) {
        this.told.add(warning).add(gist(warning));
        warn(warning);
      }
      this.bar?.start(1, share, { work, left: "" });
    }
    if (this.bar) {
      this.bar.update(share, { work, left: timeLeft((seconds * (1 - share)) / share) });
    } else if (done || seconds >= this.nextLineAt) {
      tell(
        `${work} ${snapshot.diagnostics?.equations?.stage ? "after" : "in"} ${seconds.toFixed(1)} s (${Math.floor(100 * share)}%)`,
      );
      this.nextLineAt = seconds + Math.max(secondsBetweenLines, seconds / 10);
    }
  }

  stop(): void {
    this.bar?.stop();
  }
}

/** For work in a known number of steps. */
export async function withProgress<Result>(
  unit: string,
  work: (update: (steps: number, planned: number) => void) => Promise<Result>,
): Promise<Result> {
  const [progress, start] = [new Progress(unit), performance.now()];
  const update = (solves: number, planned: number): void =>
    progress.update({
      solves,
      share: solves / planned,
      seconds: (performance.now() - start) / 1000,
      done: false,
      warnings: [],
    });
  return work(update).finally(() => progress.stop());
}
