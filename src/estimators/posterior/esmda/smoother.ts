import { percent } from "../../../definition/shares.ts";
import { count, either, rounded } from "../../../definition/wording.ts";
import { sumOf } from "../../../math/numbers.ts";
import { inputValues } from "../../../math/sampling/designs.ts";
import { branchSeed } from "../../../math/sampling/hash.ts";
import type { Observation } from "../../../models/observations.ts";
import type { Recipe } from "../../../models/simulator.ts";
import { labelOf } from "../fit.ts";
import { type Latent, latentOf, type State } from "../latent.ts";
import type { ObservationFit } from "../result.ts";
import type { SmootherOptions } from "./definition.ts";
import type { SmootherDiagnostics } from "./diagnostics.ts";
import { hasPlaces, suitedRadius, type Taper, taperOf } from "./localisation.ts";
import { assimilationOf, farthestValue, update } from "./update.ts";
import { Witnesses } from "./witnesses.ts";

/** Clear of the prior's. The steps count up from the second. */
const branches = { witnesses: 2 ** 23, steps: 2 ** 23 + 1 };
/** Entries that are updated together, and stay in the cache. */
const blockWidth = 64;
/** The first step's inflation is at most this many times the last one's. */
const widestInflation = 1000;
/** States that fit the data miss them by about one error; a mean square above this is no noise. */
const poorMisfit = 4;

/** They fall step by step, so that the first steps, which are the least linear, are the shortest. */
export function inflationsOf(steps: number): number[] {
  const ratio = Math.min(2, widestInflation ** (1 / (steps - 1)));
  const shares = Array.from({ length: steps }, (_, step) => ratio ** step);
  const total = sumOf(shares);
  return shares.map((share) => total / share);
}

/** The members, and what the steps have done to them. */
export class Smoother {
  readonly inflations: number[];
  readonly misfits: number[] = [];
  private readonly observations: Observation[];
  private readonly latent: Latent;
  private readonly isLocalisable: boolean;
  private readonly radius?: number;
  private readonly taper?: Taper;
  private readonly witnesses: Witnesses;
  private verdict: ReturnType<Witnesses["verdict"]>;
  private readonly distant = new Set<number>();
  private held = 0;

  constructor(
    private readonly options: SmootherOptions,
    { experiment }: Recipe,
    readonly states: State[],
  ) {
    const { samples, seed, steps, localisation, radius } = options;
    this.observations = experiment.observations ?? [];
    this.latent = latentOf(experiment);
    this.isLocalisable = this.latent.parts.length > 0 && hasPlaces(experiment);
    this.inflations = inflationsOf(steps);
    if (localisation && this.isLocalisable) {
      this.radius = radius ?? suitedRadius(experiment, samples);
      this.taper = taperOf(experiment, this.radius);
    }
    this.witnesses = new Witnesses(samples, branchSeed(seed, branches.witnesses), this.latent.size);
    this.verdict = { keptSpread: 1, effectiveSize: samples, isCollapsed: false };
  }

  /** Moves the states, and pauses after each block of their entries. */
  *assimilate(step: number, predicted: Float64Array[]): Generator<void> {
    const { weights, cells, size } = this.latent;
    const noise = inputValues(undefined, "gaussian", branchSeed(this.options.seed, branches.steps + step));
    const assimilation = assimilationOf(this.observations, predicted, this.inflations[step], noise);
    const taperAt = (entry: number): number[] | undefined =>
      entry < weights.length ? undefined : this.taper?.((entry - weights.length) % cells);
    for (const index of assimilation.distant) this.distant.add(index);
    for (let first = 0; first < size; first += blockWidth) {
      this.held += update(this.states, assimilation, [first, Math.min(size, first + blockWidth)], taperAt);
      yield;
    }
    this.witnesses.follow(assimilation, taperAt);
    this.verdict = this.witnesses.verdict();
  }

  diagnostics(): SmootherDiagnostics {
    const { inflations, misfits, radius, states, verdict } = this;
    return { members: states.length, inflations, misfits: [...misfits], ...(radius && { radius }), ...verdict };
  }

  /** Of the finished run. What the model cannot explain has its own warning. */
  warnings(fits: ObservationFit[]): string[] {
    const { keptSpread, isCollapsed } = this.verdict;
    const misfit = this.misfits.at(-1) ?? 0;
    const slighted = [...this.distant].filter((index) => fits[index].isExplained);
    const named = slighted.slice(0, 3).map((index) => labelOf(this.observations[index], index));
    const remedy = this.taper ? 'a smaller "radius"' : this.isLocalisable && '"localisation"';
    return [
      isCollapsed &&
        `The ensemble has collapsed: what the data say nothing about has lost ${percent(1 - keptSpread)} of its variance, ` +
          `so the posterior is too narrow. Use ${either(["more members", remedy || "fewer observations"])}.`,
      misfit > poorMisfit &&
        fits.every(({ isExplained }) => isExplained) &&
        `The members still miss the observations by ${rounded(Math.sqrt(misfit), 2)} errors in the root mean square, ` +
          `where about 1 is expected. Use more steps or members${this.taper ? ', or a larger "radius"' : ""}.`,
      slighted.length > 0 &&
        `${count(slighted.length)} of the observations lay so far from the ensemble that a step gave them less weight: ` +
          `${named.join(", ")}${slighted.length > named.length ? " and others" : ""}. The prior may be too narrow.`,
      this.held > 0 &&
        `The steps pushed ${count(this.held)} values past ${farthestValue} prior standard deviations, where they were held. ` +
          "The observations conflict with the prior, or with each other.",
    ].filter((warning) => typeof warning === "string");
  }
}
