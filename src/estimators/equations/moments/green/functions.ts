// Barajas-Solano (2013) on the model's own links. In the source's unit G = Gs + R, and elsewhere G = R.
// A link carries the exact flow of Gs and the discrete flow of R. That is the discrete flow of G, plus what differences
// miss of Gs. So Gs moves to the right-hand side, and the regular parts of all sources share the aquifer's matrix.
import { outwardNormal, type Side } from "../../../../math/grid.ts";
import { outside } from "../../../../models/network/network.ts";
import type { FirstOrder, Functional } from "../covariance/firstOrder.ts";
import type { Logarithm } from "./logarithm.ts";

/** What a unit inflow into each cell does to one output. */
export interface GreenFunction {
  /** For an inflow at the centre. */
  atCentres: Float64Array;
  /** For one that is spread over the cell. */
  overCells: Float64Array;
  /** Along each link: its flow over its conductance, less its fall between the centres. */
  extraFalls?: Float64Array;
}

/** A cell is in the source's unit if its K is within a factor of 2 of the source's. */
const unitSpan = Math.LN2;

/** The cell whose head it is, if that is all that it is. Only such a function has a singularity. */
export function cellOf({ of, columns }: Functional): number | undefined {
  return of === "heads" && columns.length === 1 ? columns[0] : undefined;
}

export class GreenFunctions {
  /** The links across faces. `far` is the cell itself on a side, and `sign` the link's direction along its axis. */
  private readonly faces: Record<"link" | "near" | "far" | "axis" | "i" | "j" | "sign" | "resistance", number>[];

  /** Without the logarithm, each source is lumped in its cell. */
  constructor(
    private readonly flow: FirstOrder,
    private readonly logarithm?: Logarithm,
  ) {
    const { grid, links } = flow.matrix.network;
    this.faces = (logarithm ? links : []).flatMap(({ kind, axis, from, to, near, far }, link) => {
      if (axis === undefined) return [];
      const [i, j] = [from % grid.cells[0], Math.floor(from / grid.cells[0])];
      const sign = kind === "face" ? 1 : outwardNormal(kind as Side).sign;
      return { link, near: from, far: to === outside ? from : to, axis, i, j, sign, resistance: near + far };
    });
  }

  /** All in one batch of solves. */
  async of(functionals: Functional[]): Promise<GreenFunction[]> {
    const { flow, logarithm } = this;
    const inflows = functionals.map((functional) => flow.adjointSources(functional));
    const parts = functionals.map((functional, index) => {
      const cell = cellOf(functional);
      if (!logarithm || cell === undefined) return undefined;
      return { extraFalls: this.subtract(logarithm, cell, inflows[index]), means: this.meansAround(logarithm, cell) };
    });
    return (await flow.matrix.solve(inflows)).map((atCentres, index) => {
      const { extraFalls, means } = parts[index] ?? {};
      for (let cell = 0; means && cell < means.length; cell++) means[cell] += atCentres[cell];
      return { atCentres, overCells: means ?? atCentres, extraFalls };
    });
  }

  /** Takes what the links miss of the singular flow out of the inflows, and gives it as falls. */
  private subtract({ missedFlows }: Logarithm, source: number, inflows: Float64Array): Float64Array {
    const { conductances, logK, matrix } = this.flow;
    const [{ mean }, [nx]] = [logK, matrix.network.grid.cells];
    const [level, column, row] = [mean[source], source % nx, Math.floor(source / nx)];
    const [falls, resistivity] = [new Float64Array(conductances.length), Math.exp(-level)];
    for (const { link, near, far, axis, i, j, sign, resistance } of this.faces) {
      if (Math.abs(mean[near] - level) > unitSpan || Math.abs(mean[far] - level) > unitSpan) continue;
      // The tables are for faces that are crossed away from the source, from the cell that is nearer to it.
      const ahead = sign * (axis ? j - row : i - column);
      const along = ahead < 0 ? -ahead - 1 : ahead;
      const missed = missedFlows[axis][axis ? along * nx + Math.abs(i - column) : Math.abs(j - row) * nx + along];
      falls[link] = (ahead < 0 ? -missed : missed) * resistance * resistivity;
      inflows[near] -= conductances[link] * falls[link];
      if (far !== near) inflows[far] += conductances[link] * falls[link];
    }
    return falls;
  }

  private meansAround({ missedMeans }: Logarithm, source: number): Float64Array {
    const [{ mean }, { grid, model }] = [this.flow.logK, this.flow.matrix.network];
    const [[nx, ny], means] = [grid.cells, new Float64Array(mean.length)];
    const [column, row, scale] = [source % nx, Math.floor(source / nx), Math.exp(-mean[source]) / model.thickness];
    for (let j = 0, cell = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, cell++) {
        if (Math.abs(mean[cell] - mean[source]) <= unitSpan)
          means[cell] = scale * missedMeans[Math.abs(j - row) * nx + Math.abs(i - column)];
      }
    }
    return means;
  }
}
