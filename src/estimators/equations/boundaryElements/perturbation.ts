// With ln K = m + Σ ξ·g and T = e^m × thickness, the head is h + Σ ξ·hₖ to first order, where
//   ∇²h + ∇m·∇h = −f/T   and   ∇²hₖ + ∇m·∇hₖ = −∇g·∇h + g·f/T,   for sources f.
import type { Point } from "../../../math/grid.ts";
import { addScaled, dot } from "../../../math/vectors.ts";
import { Basis } from "./basis.ts";
import type { Mesh } from "./mesh.ts";
import type { Site } from "./site.ts";
import { System } from "./system.ts";
import { blockMean, windowAt } from "./windows.ts";
import { each, within } from "./work.ts";

/** The unperturbed head less the datum, and then each mode's term, as coefficients of the basis. */
export interface Perturbation {
  site: Site;
  mesh: Mesh;
  basis: Basis;
  heads: Float64Array[];
}

type RightSide = (term: Float64Array) => number;

interface Equation {
  row: Float64Array;
  /** The right-hand side at order 0. */
  given: number;
  /** Given the unperturbed head: the right-hand side for a mode's term g. */
  perturbed(head: Float64Array): RightSide;
}

const unperturbed = (): RightSide => () => 0;

function balanceAt(site: Site, { block }: Mesh, basis: Basis, at: Point): Equation {
  const [value, alongX, alongY] = [undefined, 0, 1].map((axis) => windowAt(site, at, block, axis));
  const row = basis.inside(at, { laplacian: 1, slope: [alongX(site.mean), alongY(site.mean)] });
  row[basis.starts.slack] = 1;
  const transmissivity = site.model.thickness * Math.exp(value(site.mean));
  const source = (site.unit ** 2 * blockMean(site, at, block, site.recharge)) / transmissivity;
  return {
    row,
    given: -source,
    perturbed(head): RightSide {
      const [u, v] = [0, 1].map((axis) => dot(basis.inside(at, { slope: [1 - axis, axis] }), head));
      return (term) => source * value(term) - u * alongX(term) - v * alongY(term);
    },
  };
}

/** A side gives a flow and not a slope, so K's perturbation enters its condition too. */
function conditionAt(site: Site, { boundary, block }: Mesh, basis: Basis, node: number): Equation {
  const condition = site.model.boundaries[boundary[node].side] ?? { flux: 0 };
  const [leakance, level] = "head" in condition ? [condition.leakance, condition.head - (site.datum ?? 0)] : [0, 0];
  if (leakance === undefined) return { row: basis.onBoundary(node, 1, 0), given: level, perturbed: unperturbed };
  const value = windowAt(site, boundary[node].at, block);
  const conductance = Math.exp(value(site.mean)) / site.unit;
  return {
    row: basis.onBoundary(node, leakance, conductance),
    given: "flux" in condition ? condition.flux : leakance * level,
    perturbed(head): RightSide {
      const inflow = dot(basis.onBoundary(node, 0, conductance), head);
      return (term) => -inflow * value(term);
    },
  };
}

/** A pole's strength is its source's inflow over T. */
function inflowAt(site: Site, { block }: Mesh, basis: Basis, source: number): Equation {
  const { at, rate, level, near, fixed } = site.sources[source];
  const [value, pole] = [windowAt(site, at, block), basis.starts.poles + source];
  const conductivity = Math.exp(value(site.mean));
  const [transmissivity, conductance] = [conductivity * site.model.thickness, 1 / (near / conductivity + fixed)];
  const row = basis.inside(at, { value: conductance });
  row[pole] += transmissivity;
  return {
    row,
    given: rate + conductance * (level - (site.datum ?? 0)),
    perturbed: (head) => (term) =>
      transmissivity * head[pole] * value(term) * ((conductance * near) / conductivity - 1),
  };
}

/** The cones' weights add up to 0, and either the slack is 0 or the mean head is. */
function closures({ datum }: Site, { interior }: Mesh, basis: Basis): Equation[] {
  const [cones, anchor] = [new Float64Array(basis.size).fill(1, 0, interior.length), new Float64Array(basis.size)];
  if (datum !== undefined) anchor[basis.starts.slack] = 1;
  else for (const at of interior) addScaled(anchor, 1, basis.inside(at, { value: 1 }));
  return [cones, anchor].map((row) => ({ row, given: 0, perturbed: unperturbed }));
}

/** Yields the share that is done. */
export function* perturb(site: Site, mesh: Mesh): Generator<number, Perturbation> {
  const basis = new Basis(site, mesh);
  const pending = [
    ...mesh.interior.map((at) => () => balanceAt(site, mesh, basis, at)),
    ...mesh.boundary.map((_, node) => () => conditionAt(site, mesh, basis, node)),
    ...site.sources.map((_, source) => () => inflowAt(site, mesh, basis, source)),
  ];
  const equations = [
    ...(yield* within(
      0,
      0.1,
      each(pending, (write) => write()),
    )),
    ...closures(site, mesh, basis),
  ];
  const slopes = site.sources.flatMap(({ at }) => [0, 1].map((axis) => windowAt(site, at, mesh.block, axis)));
  const [rows, given] = [equations.map(({ row }) => row), equations.map((equation) => equation.given)];
  const system = new System(
    basis,
    rows,
    slopes.map((slope) => slope(site.mean)),
  );
  yield* within(0.1, 0.7, system.factor());

  const head = system.solve(given, new Float64Array(slopes.length));
  const rightSides = yield* within(
    0.7,
    0.8,
    each(equations, ({ perturbed }) => perturbed(head)),
  );
  const respond = (term: Float64Array): Float64Array =>
    system.solve(
      rightSides.map((side) => side(term)),
      Float64Array.from(slopes, (slope, tilt) => (-slope(term) * head[basis.starts.poles + (tilt >> 1)]) / 2),
    );
  return { site, mesh, basis, heads: [head, ...(yield* within(0.8, 1, each(site.terms, respond)))] };
}
