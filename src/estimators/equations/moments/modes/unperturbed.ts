import { ScenarioError } from "../../../../definition/errors.ts";
import { highestOf, largestSize } from "../../../../math/numbers.ts";
import { aquiferSiteOf, levelsIn } from "../../../../models/groundwater/aquiferSite.ts";
import type { Balance } from "./balance.ts";
import type { Jacobian } from "./jacobian.ts";

/** Of the scenario's range of heads. */
const settledWithin = { single: 1e-8, double: 1e-11 };
/** In the model's cell heights: below this, withdrawals fade. */
const lowWater = 0.01;

/** The heads' terms of order 0: the flow at the mean ln K, by Newton's method. */
export class Unperturbed {
  /** About the range of the heads. */
  readonly scale: number;
  /** A cell with less water than this counts as dry. */
  readonly leastDepth: number;
  private readonly tolerance: number;
  private readonly start: number;
  private readonly isFloating: boolean;

  constructor(
    private readonly balance: Balance,
    private readonly jacobian: Jacobian,
    { reference, horizon, precision }: { reference: number; horizon: number; precision: "single" | "double" },
  ) {
    const { grid, model } = balance.network;
    const { units, thickness, isFloating } = aquiferSiteOf(grid, model, reference, horizon).site;
    this.scale = units.head;
    this.leastDepth = lowWater * thickness;
    this.isFloating = isFloating;
    this.tolerance = settledWithin[precision] * units.head + 16 * Number.EPSILON * Math.abs(units.datum);
    // From the highest level no cell is dry, and every river is in touch.
    const highest = Math.max(units.datum, highestOf(levelsIn(model)));
    this.start = model.initialHead ?? Math.max(highest, balance.medium.floorOf(0) + thickness);
  }

  values(): Float64Array {
    return Float64Array.from(this.balance.heads, (head) => head[0]);
  }

  set(value: (cell: number) => number): void {
    this.balance.heads.forEach((head, cell) => {
      head[0] = value(cell);
    });
  }

  reset(): void {
    this.set(() => this.start);
  }

  /** Whether the heads settled. If so, the Jacobian is theirs. */
  async *settle(mostIterations: number): AsyncGenerator<void, boolean> {
    const { balance, jacobian } = this;
    for (let iteration = 0, share = 1, last = Infinity; iteration < mostIterations; iteration++) {
      jacobian.update();
      if (!jacobian.isHeld && !this.isFloating) return false;
      const [rises] = await jacobian.estimate(yield* balance.imbalances(0));
      const change = largestSize(rises);
      if (!Number.isFinite(change)) return false;
      // A change that grows is a sign of ringing, which shorter strides damp.
      share = Math.max(1 / 8, Math.min(1, share * (iteration > 2 && change > 0.9 * last ? 0.5 : 1.25)));
      last = change;
      this.set((cell) => this.moved(cell, share * rises[cell]));
      if (change <= this.tolerance) return true;
      yield;
    }
    return false;
  }

  /** Throws where the mean aquifer leaves the smooth part of the model's equations. */
  checkWet(): void {
    const { balance, leastDepth } = this;
    const { medium } = balance;
    const isDry = balance.heads.some(([head], cell) => {
      const layer = medium.layerOf(cell);
      if (balance.isDrawnOn(cell)) return head < medium.floorOf(layer) + leastDepth;
      return head < medium.floorOf(0) + leastDepth / 100;
    });
    const message =
      '"moments" cannot expand about the mean aquifer, in which a pumped cell or a whole column runs dry; lower the rates, or use the estimator "qmc"';
    if (isDry) throw new ScenarioError([{ path: ["model", "unconfined"], message }]);
  }

  failure(): ScenarioError {
    this.checkWet();
    const message =
      '"moments" found no flow in the mean aquifer to expand about, since its heads did not settle; the wells may take more than the rivers can give. If not, use the estimator "qmc"';
    return this.jacobian.solverFailure ?? new ScenarioError([{ path: ["model"], message }]);
  }

  /** A head stops just past a floor or a ceiling, where the slopes jump, and stays above the base. */
  private moved(cell: number, rise: number): number {
    const { medium, heads } = this.balance;
    const [head, layer, margin] = [heads[cell][0], medium.layerOf(cell), this.leastDepth / 2];
    if (!medium.hasTable) return head + rise;
    const [base, floor, ceiling] = [medium.floorOf(0), medium.floorOf(layer), medium.ceilingOf(layer)];
    const lowest = Math.max(
      base + Math.max((head - base) / 4, margin / 1000),
      head >= ceiling ? ceiling - margin : base,
    );
    return Math.max(lowest, Math.min(head + rise, head < floor ? floor + margin : Infinity));
  }
}
