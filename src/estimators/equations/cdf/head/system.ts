import { addScaled, dot } from "../../../../math/vectors.ts";

/**
 * In each cell and at each level: Σ conductance × (F − the neighbour's F) + leak × F + up × (F − F at the next level)
 * + down × (F − F at the level before) = right. Vectors are [cell][level]. No coefficient is negative.
 */
export interface LevelSystem {
  levels: number;
  /** Each pair of neighbours once, with `low` < `high`. */
  faces: { low: number; high: number; conductance: number }[];
  leaks: Float64Array;
  /** Past the last level, and before the first, F counts as 0. */
  up: Float64Array;
  down: Float64Array;
  right: Float64Array;
}

export interface Convergence {
  iterations: number;
  converged: boolean;
}

/** The root mean square of the change that the preconditioner would still make to F. */
const tolerance = 1e-8;
const mostIterations = 2000;
/** The share of the dropped fill-in between cells that goes to the diagonal, which smooth errors then feel less. */
const compensation = 0.9;

type Faces = LevelSystem["faces"];

/** The matrix, and its incomplete factorisation (D + L) D⁻¹ (D + U), in which only the diagonal D is new. */
class Operator {
  private readonly diagonal: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly below: Faces[];
  private readonly above: Faces[];

  constructor(private readonly system: LevelSystem) {
    const { levels, faces, leaks, up, down } = system;
    [this.below, this.above] = [0, 1].map(() => Array.from(leaks, (): Faces => []));
    for (const face of faces) {
      this.below[face.high].push(face);
      this.above[face.low].push(face);
    }
    const [lower, upper] = [this.below, this.above].map((lists) =>
      lists.map((list) => list.reduce((sum, { conductance }) => sum + conductance, 0)),
    );
    this.diagonal = new Float64Array(up.length);
    const inverses = new Float64Array(up.length);
    for (let cell = 0, at = 0; cell < leaks.length; cell++) {
      for (let level = 0; level < levels; level++, at++) {
        this.diagonal[at] = leaks[cell] + lower[cell] + upper[cell] + up[at] + down[at];
        let pivot = this.diagonal[at] - (level && down[at] * up[at - 1] * inverses[at - 1]);
        for (const { low, conductance } of this.below[cell])
          pivot -=
            conductance * (conductance + compensation * (upper[low] - conductance)) * inverses[low * levels + level];
        inverses[at] = 1 / Math.max(pivot, 1e-9 * this.diagonal[at]);
      }
    }
    this.inversePivots = inverses;
  }

  multiply(values: Float64Array, product: Float64Array): void {
    const [{ levels, faces, up, down }, { diagonal }] = [this.system, this];
    for (let first = 0; first < values.length; first += levels) {
      const end = first + levels;
      for (let at = first, before = 0; at < end; before = values[at++])
        product[at] = diagonal[at] * values[at] - down[at] * before - (at + 1 < end ? up[at] * values[at + 1] : 0);
    }
    for (const { low, high, conductance } of faces) {
      for (let a = low * levels, b = high * levels, end = a + levels; a < end; a++, b++) {
        product[a] -= conductance * values[b];
        product[b] -= conductance * values[a];
      }
    }
  }

  /** In place. */
  precondition(values: Float64Array): void {
    const { levels, up, down } = this.system;
    const { inversePivots, below, above } = this;
    for (let cell = 0; cell < below.length; cell++) {
      const [first, end] = [cell * levels, (cell + 1) * levels];
      for (const { low, conductance } of below[cell])
        for (let at = first, from = low * levels; at < end; at++, from++) values[at] += conductance * values[from];
      for (let at = first, before = 0; at < end; at++) {
        before = (values[at] + down[at] * before) * inversePivots[at];
        values[at] = before;
      }
    }
    const gains = new Float64Array(levels);
    for (let cell = above.length - 1; cell >= 0; cell--) {
      gains.fill(0);
      for (const { high, conductance } of above[cell])
        for (let level = 0, from = high * levels; level < levels; level++)
          gains[level] += conductance * values[from + level];
      for (let level = levels - 1, at = cell * levels + level, after = 0; level >= 0; level--, at--) {
        after = values[at] + (gains[level] + up[at] * after) * inversePivots[at];
        values[at] = after;
      }
    }
  }
}

/** Unknowns × iterations between two reports of progress. */
const workOfAStep = 2 ** 22;

/** Improves `values` in place by BiCGSTAB (van der Vorst 1992), and yields the share of the digits that it has gained. */
export async function* solveLevels(system: LevelSystem, values: Float64Array): AsyncGenerator<number, Convergence> {
  const operator = new Operator(system);
  const [residual, direction, image, turn, shadow] = [0, 1, 2, 3, 4].map(() => new Float64Array(values.length));
  const apply = (vector: Float64Array, product: Float64Array): void => {
    operator.multiply(vector, product);
    operator.precondition(product);
  };
  const error = (): number => Math.sqrt(dot(residual, residual) / residual.length);
  const [step, report] = [Math.ceil(workOfAStep / values.length), { iterations: 0, converged: false }];
  let share = 0;
  // Each round starts from the true residual, so that neither drift nor a breakdown can pass for convergence.
  for (;;) {
    operator.multiply(values, residual);
    for (let at = 0; at < residual.length; at++) residual[at] = system.right[at] - residual[at];
    operator.precondition(residual);
    report.converged = error() <= tolerance;
    if (report.converged || report.iterations >= mostIterations) return report;
    shadow.set(residual);
    direction.set(residual);
    for (let overlap = dot(shadow, residual); report.iterations++ < mostIterations; ) {
      apply(direction, image);
      const length = overlap / dot(shadow, image);
      if (!Number.isFinite(length)) break;
      addScaled(values, length, direction);
      addScaled(residual, -length, image);
      apply(residual, turn);
      const damping = dot(turn, residual) / dot(turn, turn);
      if (!damping) break;
      addScaled(values, damping, residual);
      addScaled(residual, -damping, turn);
      const [left, next] = [error(), dot(shadow, residual)];
      if (left <= tolerance || !next) break;
      const memory = (next / overlap) * (length / damping);
      for (let at = 0; at < direction.length; at++)
        direction[at] = residual[at] + memory * (direction[at] - damping * image[at]);
      overlap = next;
      share = Math.max(share, Math.log(left) / Math.log(tolerance));
      if (report.iterations % step === 0) yield share;
    }
  }
}
