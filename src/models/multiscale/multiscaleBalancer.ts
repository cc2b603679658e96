import type { Device, Reals } from "../../backend/device.ts";
import { ScenarioError } from "../../definition/errors.ts";
import { NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { centred } from "../../math/vectors.ts";
import { Balancer, type BalancingOptions, type FlowReport } from "../groundwater/balancer.ts";
import type { Site } from "../groundwater/site.ts";
import type { Recipe } from "../simulator.ts";
import { CoarseGrid } from "./coarseGrid.ts";
import { coarseCountsOf, type Multiscale } from "./definitions.ts";
import { errorOf } from "./error.ts";
import { Lanes } from "./lanes.ts";
import type { CoarseSpace, FineProblem, FineSolution, MultiscaleSolver, Setting } from "./problem.ts";
import { sampleConductances } from "./samples.ts";
import { openSolver } from "./solvers.ts";

/** The realizations numbered below this are also solved on the fine grid. */
const checkedRealizations = 4;

type Flows = Record<"heads" | "qx" | "qy", Reals>;
type System = Flows & Record<"tx" | "ty" | "anchors" | "gains", Reals>;

/** Hands each lane's equations to a multiscale solver on the host. The solve that it inherits is the fine reference. */
export class MultiscaleBalancer extends Balancer {
  readonly setting: Setting;
  /** By lane. Only a flood solves a field again, so any other model keeps the first lane's alone, for display. */
  spaces: CoarseSpace[] = [];
  private readonly lanes: Lanes;
  private readonly outerFaces: number[];
  private readonly keepsSpaces: boolean;
  private solver?: MultiscaleSolver;
  private first = 0;

  constructor(
    device: Device,
    recipe: Recipe,
    site: Site,
    isAnchored: boolean,
    private readonly options: Multiscale,
  ) {
    super(device, { ...site, isAnchored }, options);
    const lanes = new Lanes(device, site.shape);
    const { mesh } = lanes;
    this.lanes = lanes;
    this.outerFaces = [...mesh.low.keys()].filter((face) => mesh.isOuter(face));
    this.keepsSpaces = recipe.experiment.model?.type === "twoPhase";
    this.setting = {
      coarse: new CoarseGrid(mesh, coarseCountsOf(options, [mesh.nx, mesh.ny])),
      aspect: site.aspect,
      isFloating: site.isFloating,
      samples: (count) => sampleConductances(device, recipe, site, lanes, count),
      breathe: () => device.breathe(),
    };
  }

  override begin(first: number): void {
    this.first = first;
    this.spaces = [];
  }

  override async solve(count: number, { history, restate, resting }: BalancingOptions = {}): Promise<FlowReport[]> {
    try {
      this.solver ??= await openSolver(this.options, this.setting);
      return await this.solveWith(this.solver, count, { history, restate, resting });
    } catch (error) {
      if (!(error instanceof NotPositiveDefiniteError)) throw error;
      const message = 'K spans too many decades for a multiscale solver. Lower the contrast, or use "multigrid".';
      throw new ScenarioError([{ path: ["model", "solver"], message }]);
    }
  }

  private async solveWith(
    solver: MultiscaleSolver,
    count: number,
    { history, restate, resting }: BalancingOptions,
  ): Promise<FlowReport[]> {
    const system = await this.readSystem();
    const isChecked = (lane: number): boolean => !solver.isExact && this.first + lane < checkedRealizations;
    const needsFine = Array.from(
      { length: count },
      (_, lane) => !resting?.[lane] && (isChecked(lane) || (solver.needsFineSolution && !this.spaces[lane])),
    );
    const references = needsFine.includes(true)
      ? await super.solve(count, { restate, resting: needsFine.map((needs) => !needs) })
      : undefined;
    const fineFlows = references && (await this.readFlows());

    const reports: Partial<FlowReport>[] = [];
    for (let lane = 0; lane < count; lane++) {
      if (resting?.[lane]) continue;
      const problem = this.problemIn(system, lane);
      const fine = fineFlows && needsFine[lane] ? this.solutionIn(fineFlows, problem, lane) : undefined;
      const space = this.spaces[lane] ?? (await solver.spaceFor(problem, solver.needsFineSolution ? fine : undefined));
      if (this.keepsSpaces || lane === 0) this.spaces[lane] = space;
      const solution = await space.solve(problem);
      const { residuals = [], converged = true, condition } = solution;
      if (this.setting.isFloating) centred(solution.heads);
      if (lane === 0) for (const residual of residuals) history?.push(residual);
      reports[lane] = {
        iterations: Math.max(0, residuals.length - 1),
        converged,
        ...(condition && { twoLevel: { condition, functions: space.size } }),
        ...(fine && isChecked(lane) && { error: errorOf(problem, solution, fine) }),
      };
      this.put(solution, problem, system, lane);
      await this.device.breathe();
    }
    this.write(system);
    const balances = await this.measure(count, 1);
    return balances.map(({ imbalance }, lane) => ({ iterations: 0, converged: true, imbalance, ...reports[lane] }));
  }

  private async readFlows(): Promise<Flows> {
    const [heads, qx, qy] = await this.lanes.read(this.heads, this.fluxes.qx, this.fluxes.qy);
    return { heads, qx, qy };
  }

  private async readSystem(): Promise<System> {
    const { operator } = this;
    const [tx, ty, anchors, gains] = await this.lanes.read(operator.tx, operator.ty, operator.anchors, this.gains);
    return { ...(await this.readFlows()), tx, ty, anchors, gains };
  }

  private write({ heads, qx, qy, gains }: System): void {
    this.device.write(this.heads, heads);
    this.device.write(this.fluxes.qx, qx);
    this.device.write(this.fluxes.qy, qy);
    if (this.operator.anchored) this.device.write(this.gains, gains);
  }

  /** The equations for the heads themselves, not for a correction: an approximate answer must not depend on a guess. */
  private problemIn(system: System, lane: number): FineProblem {
    const { lanes } = this;
    const { mesh } = lanes;
    const conductances = lanes.faces(system.tx, system.ty, lane);
    const [sources, sideHeads] = [lanes.cells(system.gains, lane), new Float64Array(mesh.faces)];
    const anchors = this.operator.anchored ? lanes.cells(system.anchors, lane) : new Float64Array(mesh.cells);
    if (this.operator.anchored) addProducts(sources, 1, anchors, lanes.cells(system.heads, lane));
    const fluxes = lanes.faces(system.qx, system.qy, lane);
    for (const face of this.outerFaces) {
      if (conductances[face] > 0) sideHeads[face] = lanes.beyond(system.heads, face, lane);
      else if (mesh.low[face] < 0) sources[mesh.high[face]] += fluxes[face];
      else sources[mesh.low[face]] -= fluxes[face];
    }
    return { conductances, sideHeads, anchors, sources };
  }

  private solutionIn({ heads, qx, qy }: Flows, { conductances }: FineProblem, lane: number): FineSolution {
    const fluxes = this.lanes.faces(qx, qy, lane);
    for (const face of this.outerFaces) if (conductances[face] === 0) fluxes[face] = 0;
    return { heads: this.lanes.cells(heads, lane), fluxes };
  }

  private put({ heads, fluxes }: FineSolution, problem: FineProblem, system: System, lane: number): void {
    const { lanes } = this;
    const [given, all] = [lanes.faces(system.qx, system.qy, lane), fluxes.slice()];
    for (const face of this.outerFaces) if (problem.conductances[face] === 0) all[face] = given[face];
    lanes.putFaces(all, system.qx, system.qy, lane);
    if (this.operator.anchored) {
      const gains = lanes.cells(system.gains, lane);
      addProducts(gains, 1, problem.anchors, lanes.cells(system.heads, lane));
      addProducts(gains, -1, problem.anchors, heads);
      lanes.putCells(gains, system.gains, lane);
    }
    lanes.putCells(heads, system.heads, lane);
  }
}

function addProducts(sums: Float64Array, sign: number, a: Float64Array, b: Float64Array): void {
  for (let k = 0; k < sums.length; k++) sums[k] += sign * a[k] * b[k];
}
