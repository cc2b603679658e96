import type { Device } from "../../backend/device.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { meanMap } from "../../fields/mean.ts";
import { FlowAdjoint, type Measured } from "../../models/adjoint/flowAdjoint.ts";
import type { Groundwater } from "../../models/groundwater/schema.ts";
import type { Observation } from "../../models/observations.ts";
import type { Experiment } from "../../models/simulator.ts";
import { labelOf } from "../posterior/fit.ts";
import { agree } from "./consensus.ts";
import { councilOf, levelsOf } from "./council.ts";
import { flowEvidence } from "./evidence.ts";
import { descend } from "./gaussNewton.ts";
import { Lattice } from "./lattice.ts";
import { distance, meanSquare, plus } from "./maps.ts";
import type { SharpOptions } from "./options.ts";
import { errorOf, type Inversion, type SharpMap, warningsOf } from "./report.ts";
import { type Iterate, leastWeight } from "./search.ts";

const tolerances = { descent: 5e-4, consensus: 3e-3 };
/** A cell's one value cannot meet several exact boreholes. */
const leastBoreholeError = 0.05;

function measuredIn({ field, observations = [] }: Experiment): Observation[] {
  const boreholes = field.data.map(({ at, value, error }, index): Observation => {
    return { quantity: "logK", at, value, error: Math.max(error, leastBoreholeError), name: `Borehole ${index + 1}` };
  });
  return [...observations, ...boreholes];
}

/** The smooth map and then the sharp one, as they form. The experiment must have no `sharpProblems`. */
export async function* invert(
  device: Device,
  experiment: Experiment,
  options: SharpOptions,
  trueLogK?: Float64Array,
): AsyncGenerator<SharpMap> {
  const { grid, field, model } = experiment;
  const [measured, mean, levels] = [measuredIn(experiment), meanMap(grid, field), levelsOf(field)];
  const adjoint = new FlowAdjoint(device, grid, model as Groundwater, measured as Measured[]);
  const [lattice, evidence] = [new Lattice(grid), flowEvidence(adjoint, device.lanes, mean)];
  const start = mean.map(() => levels.reduce((sum, level) => sum + level / levels.length, 0));
  const truth = trueLogK && plus(trueLogK, -1, mean);

  const first = await evidence.residuals(start);
  if (!first) throw new ScenarioError([{ path: ["field", "mean"], message: "the flow through it cannot be solved" }]);

  async function* follow(
    iterates: AsyncGenerator<Iterate>,
    from: Pick<Iterate, "map" | "residuals">,
    tolerance: number,
  ): AsyncGenerator<Inversion> {
    const history: Inversion["history"] = [];
    const inversionOf = ({
      map,
      residuals,
      weight = Infinity,
      converged = false,
    }: typeof from & Partial<Iterate>): Inversion => ({
      logK: plus(mean, 1, map),
      residuals: [...residuals],
      misfit: meanSquare(residuals),
      weight: weight < Infinity ? weight : undefined,
      converged,
      tolerance,
      history: [...history],
      error: truth && errorOf(map, truth, levels),
    });
    yield inversionOf(from);
    for await (const iterate of iterates) {
      history.push({ misfit: meanSquare(iterate.residuals), imbalance: iterate.imbalance });
      yield inversionOf(iterate);
      if (history.length === options.iterations) return;
    }
  }

  const setting = {
    grid,
    options,
    observations: measured.map((one, index) => {
      return { label: labelOf(one, index), value: one.value, error: one.error, at: "at" in one ? one.at : undefined };
    }),
    truth: truth && { logK: trueLogK, startError: errorOf(start, truth, levels) },
  };
  const stateOf = (smooth: Inversion, sharp?: Inversion): SharpMap => {
    return { ...setting, smooth, sharp, solves: adjoint.solves, warnings: [], done: false };
  };

  const search = { lattice, evidence, start, misfit: 1, tolerance: tolerances.descent };
  let [smooth, sharp]: Inversion[] = [];
  for await (smooth of follow(descend(search, "smooth"), { map: start, residuals: first }, search.tolerance))
    yield stateOf(smooth);

  const from = { map: plus(smooth.logK, -1, mean), residuals: Float64Array.from(smooth.residuals) };
  // What the least weight left unexplained, a sharp map must not chase either.
  const misfit = (smooth.weight ?? Infinity) < 2 * leastWeight ? 1 + smooth.misfit : 1;
  const isAdmm = options.method === "admm";
  const tolerance = isAdmm ? tolerances.descent : tolerances.consensus;
  const second = { ...search, start: from.map, weight: options.weight, misfit, tolerance };
  const iterates = isAdmm ? descend(second, "edges") : agree(second, await councilOf(grid, field, lattice, options));
  for await (sharp of follow(iterates, from, tolerance)) yield stateOf(smooth, sharp);

  const result = stateOf(smooth, sharp);
  const raised = await evidence.residuals(from.map.map((value) => value + 1));
  const levelWarnings =
    raised && distance(raised, from.residuals) < 0.01
      ? [
          "These observations tell only the ratios of K, not its level, which is the scenario's. Observe ln K or a flow too.",
        ]
      : [];
  yield { ...result, warnings: [...warningsOf(result, sharp), ...levelWarnings], done: true };
}
