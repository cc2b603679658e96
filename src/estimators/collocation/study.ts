import { interfaceLawOf } from "../../fields/plans.ts";
import { Chaos } from "../../math/quadrature/chaos.ts";
import { firstWeights, type PlacedGrid, type Points, weightsOf } from "../../math/quadrature/pointSet.ts";
import { lawOf } from "../../math/quadrature/rules.ts";
import { inLaw } from "../../math/sampling/designs.ts";
import type { InputLaw } from "../../math/sampling/inputs.ts";
import { inputsOf } from "../../models/inputs.ts";
import { kindOf, timesOf } from "../../models/outputs.ts";
import type { Recipe } from "../../models/simulator.ts";
import type { ConvergencePoint, Estimate } from "../estimate.ts";
import type { Progress, Workshop } from "../estimator.ts";
import { BlockEstimate, type Cubature } from "./blockEstimate.ts";
import { modeCountOf } from "./checks.ts";
import type { CollocationDiagnostics } from "./diagnostics.ts";
import { faciesWarnings } from "./faciesWarnings.ts";
import { withIndependentModes } from "./modes.ts";
import { Solutions } from "./solutions.ts";
import { Surrogate } from "./surrogate.ts";
import { type Finding, warningsOf } from "./warnings.ts";

/** Each thread gets a copy of the coordinates, so a large rule is handed over in slices. */
const coordinatesAtOnce = 2 ** 21;
const provisionalGrowth = 1.5;

/** One run of a collocation method: it solves points as they are added, and holds the latest estimate. */
export class Study {
  readonly recipe: Recipe;
  readonly modes: number;
  readonly solutions: Solutions;
  /** How many points the run will take, or the most that it could while that is not known. */
  expected = 1;
  /** What the method has to say, beside what follows from the weights. */
  readonly notes: Partial<CollocationDiagnostics> = {};
  readonly warnings: string[] = [];

  private readonly laws: { rule: (mode: number) => InputLaw; weights: InputLaw };
  private readonly histories = new Map<string, ConvergencePoint[]>();
  /** Points asked for. Only the plan of a shard gets fewer back, and it estimates nothing. */
  private asked = 0;
  private latest?: {
    outputs: Progress["outputs"];
    findings: Finding[];
    warnings?: string[];
    collocation: CollocationDiagnostics;
  };

  constructor(
    private readonly workshop: Workshop,
    private readonly rule: CollocationDiagnostics["rule"],
  ) {
    const { experiment } = workshop.recipe;
    this.recipe = withIndependentModes(workshop.recipe);
    this.modes = modeCountOf(experiment);
    this.solutions = new Solutions(experiment);
    const [first, later] =
      rule === "stroud" ? [undefined, "uniform" as const] : [interfaceLawOf(experiment.field), lawOf(rule)];
    this.laws = { rule: (mode) => (mode === 0 && first) || later, weights: inputsOf(experiment).law };
    this.warnings.push(...faciesWarnings(experiment));
  }

  /** The weights and the surrogate of a combination of grids. Its variance is by quadrature. */
  cubatureOf(grids: PlacedGrid[]): Cubature {
    const rule = weightsOf(grids);
    const surrogate = new Surrogate(new Chaos(grids, this.laws.rule, this.modes), this.laws.weights);
    return { rule, parts: [rule], surrogate };
  }

  /** Solves the points that are new, and then estimates. */
  async *stage(points: Points, cubature: Cubature, notes?: Study["notes"]): AsyncGenerator<Progress> {
    for await (const solved of this.solve(points)) if (solved < points.size && this.latest) yield this.progress();
    Object.assign(this.notes, notes);
    if (this.solutions.size === points.size) this.estimate(cubature);
  }

  /** A whole rule of positive weights, with estimates on the way from the points that are in. */
  async *whole(points: Points, cubature: Cubature): AsyncGenerator<Progress> {
    this.expected = points.size;
    for await (const solved of this.solve(points)) {
      if (solved === points.size) continue;
      if (solved >= provisionalGrowth * (this.latest?.collocation.points ?? 0)) {
        const rule = firstWeights(cubature.rule, solved);
        this.estimate({ rule, parts: [rule] });
      }
      yield this.progress();
    }
    if (this.solutions.size === points.size) this.estimate(cubature);
    yield this.progress(true);
  }

  progress(done = false): Progress {
    const { size: solves, audit } = this.solutions;
    const { latest } = this;
    if (latest && (done || !latest.warnings))
      latest.warnings = latest.findings.flatMap((finding) => warningsOf(finding, done));
    const { outputs = {}, warnings = [], collocation } = latest ?? {};
    return {
      solves,
      share: done ? 1 : Math.min(1, solves / this.expected),
      done,
      warnings: [...this.warnings, ...audit.warnings(), ...warnings],
      diagnostics: { ...audit.diagnostics(), collocation },
      outputs,
    };
  }

  /** Yields how many points are solved in all. */
  private async *solve(points: Points): AsyncGenerator<number> {
    const { solutions, modes: dimensions, laws } = this;
    solutions.reserve(points.size);
    while (this.asked < points.size) {
      const count = Math.min(points.size - this.asked, Math.floor(coordinatesAtOnce / dimensions));
      const coordinates = new Float64Array(count * dimensions);
      for (let point = 0; point < count; point++) {
        for (const [mode, value] of points.coordinatesOf(this.asked + point))
          coordinates[point * dimensions + mode] = inLaw(value, laws.rule(mode), laws.weights);
      }
      this.asked += count;
      const design = { type: "points", dimensions, coordinates } as const;
      for await (const chunk of this.workshop.draw({ ...this.recipe, design, keepsMaps: true }, 0, count)) {
        solutions.add(chunk);
        yield solutions.size;
      }
    }
  }

  private estimate(cubature: Cubature): void {
    const { experiment } = this.recipe;
    const stability = cubature.rule.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const findings = Array.from(this.solutions.blocks, ([name, blocks]) => {
      const output = experiment.outputs[name];
      const isBinary = output.quantity === "capture" && !output.over;
      const frames = blocks.map((block) => new BlockEstimate(block, cubature, blocks.length * block.width, isBinary));
      return { experiment, name, frames, cubature, stability };
    });
    this.latest = {
      outputs: Object.fromEntries(findings.map(({ name, frames }) => [name, this.estimateOf(name, frames)])),
      findings,
      collocation: {
        rule: this.rule,
        modes: this.modes,
        law: this.laws.weights,
        points: this.solutions.size,
        stability,
        chances: cubature.surrogate ? "surrogate" : "points",
        ...this.notes,
      },
    };
  }

  private estimateOf(name: string, frames: BlockEstimate[]): Estimate {
    const output = this.recipe.experiment.outputs[name];
    const [kind, times, [whole]] = [kindOf(output), timesOf(output), frames];
    if (kind === "map") return { kind, times, frames };
    const { at } = whole;
    if (kind === "curve" && times)
      return { kind, times, points: times.map((_, time) => whole.distribution(time)), ...(at && { at }) };
    const distribution = whole.distribution(0);
    const history = [...(this.histories.get(name) ?? [])];
    const samples = this.solutions.size;
    if (Number.isFinite(distribution.mean)) history.push({ samples, mean: distribution.mean });
    this.histories.set(name, history);
    if (!at) return { kind: "number", distribution, history };
    return {
      kind: "number",
      distribution,
      history,
      at: (weights) => at(weights)[0],
      sobol: () => whole.sobolIndices(),
    };
  }
}
