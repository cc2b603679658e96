import { ChaosBasis, type Rows } from "../../../math/quadrature/chaos.ts";
import type { Key } from "../../../math/quadrature/keys.ts";
import { BlockEstimate } from "../../collocation/blockEstimate.ts";
import { Surrogate } from "../../collocation/surrogate.ts";
import type { Distribution, MapDistribution, NumberEstimate } from "../../estimate.ts";
import type { Law } from "../solution.ts";

/** A number or a map, as Hermite polynomials in the modes' weights. */
export interface ChaosLaw {
  modes: number;
  /** The first is the constant. */
  terms: Key[];
  /** [term][value] */
  coefficients: Float64Array;
}

/** Galerkin's unknowns are the coefficients themselves. */
export class HermiteChaos extends ChaosBasis {
  constructor({ terms, modes }: Pick<ChaosLaw, "terms" | "modes">) {
    super(terms, () => "gaussian", modes);
  }

  expand(coefficients: Rows): Rows {
    return coefficients;
  }
}

class ChaosEstimate extends BlockEstimate {
  constructor(
    width: number,
    chaos: ChaosLaw,
    private readonly solves: number,
  ) {
    const block = { values: chaos.coefficients, width, encoding: { offset: 0, scale: 1 } };
    const constantTerm = { points: [0], weights: [1] };
    super(block, { rule: constantTerm, surrogate: new Surrogate(new HermiteChaos(chaos), "gaussian") }, width);
  }

  override distribution(column: number, outputValues?: number): Distribution {
    return Object.assign(super.distribution(column, outputValues), { count: Math.max(1, this.solves) });
  }
}

export function chaosDistribution({ mean }: Law, chaos: ChaosLaw, solves: number): MapDistribution {
  return new ChaosEstimate(mean.length, chaos, solves);
}

/** What a number has besides its law, if that is a chaos. */
export function surrogateOf(frame: MapDistribution): Pick<NumberEstimate, "at" | "sobol"> {
  if (!(frame instanceof ChaosEstimate)) return {};
  return { at: (weights) => frame.at?.(weights)[0] ?? Number.NaN, sobol: () => frame.sobolIndices() };
}
