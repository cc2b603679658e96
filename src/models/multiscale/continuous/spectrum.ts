import { EigenvalueDecomposition } from "ml-matrix";
import { orthonormalise } from "../../../math/eigen/basis.ts";
import type { Eigenpair } from "../../../math/eigen/lanczos.ts";
import { leadingEigenpairs } from "../../../math/eigen/leading.ts";
import { addCombination, addScaled, coordinates, dot, lengthOf, times } from "../../../math/vectors.ts";
import { gather, type Patch } from "../coarseGrid.ts";
import type { Medium } from "./medium.ts";

/** A function of which the others leave less than this share adds nothing to their span. */
const leastNovelty = 1e-7;

/**
 * A·ψ = λ·κ̃·ψ on a node's neighbourhood, sealed but for held sides. Modes come with the lowest λ first.
 * Where nothing is held the constant is the first of all. Every space has it anyway, so it is left out here.
 */
export class LocalSpectrum {
  private readonly medium: Medium;
  private readonly masses: Float64Array;
  /** Times these, the modes are orthonormal. */
  private readonly roots: Float64Array;
  private readonly known: Float64Array[] = [];

  constructor(patch: Patch, medium: Medium, masses: Float64Array) {
    this.medium = medium.sealedOn(patch);
    this.masses = gather(masses, patch.cells);
    this.roots = this.masses.map(Math.sqrt);
    if (this.medium.isFloating) this.extend(this.known, this.roots.slice());
  }

  /** By Lanczos on (A + κ̃)⁻¹. A small neighbourhood has fewer than were asked for. */
  lowest(count: number): Eigenpair[] {
    const { roots, known } = this;
    const wanted = Math.min(count, roots.length - known.length);
    if (wanted < 1) return [];
    const factor = this.medium.factor(this.masses);
    const deflated = (vector: Float64Array): Float64Array => {
      for (const constant of known) addScaled(vector, -dot(vector, constant), constant);
      return vector;
    };
    const respond = (vector: Float64Array): Float64Array => factor.solve(times(roots, deflated(vector.slice())));
    const multiply = ([vector]: Float64Array[]): Float64Array[] => [deflated(times(roots, respond(vector)))];
    const operator = { sizes: [roots.length], multiply };
    // The inverse has spread the wanted eigenvalues apart already.
    const unfiltered = { operator, original: (value: number): number => value };
    // One more solve, and not a division by the roots, which would magnify the error where κ̃ is small.
    return leadingEigenpairs(operator, wanted, unfiltered).map(({ value, vector }) => ({
      value: 1 / value - 1,
      vector: respond(vector),
    }));
  }

  /** The Rayleigh–Ritz modes within the span of some functions, which may depend on one another. */
  lowestWithin(span: Float64Array[], count: number): Eigenpair[] {
    if (count < 1) return [];
    const scaled = [...this.known];
    for (const vector of span) this.extend(scaled, times(this.roots, vector));
    const inverses = this.roots.map((root) => 1 / root);
    const basis = scaled.slice(this.known.length).map((vector) => times(inverses, vector));
    if (basis.length === 0) return [];
    const lower = basis.map((vector, i) => coordinates(this.medium.outflows(vector), basis.slice(0, i + 1)));
    const energies = lower.map((_, i) => lower.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)]));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(energies, { assumeSymmetric: true });
    return realEigenvalues.slice(0, count).map((value, k) => ({
      value,
      vector: addCombination(
        new Float64Array(inverses.length),
        Float64Array.from(eigenvectorMatrix.getColumn(k)),
        basis,
      ),
    }));
  }

  /** (A + κ̃)⁻¹·sources: it has the sources' own cones, which no low mode has. */
  responseTo(sources: Float64Array): Float64Array {
    return this.medium.factor(this.masses).solve(sources.slice());
  }

  private extend(orthonormal: Float64Array[], vector: Float64Array): void {
    const length = lengthOf(vector);
    if (orthonormal.length < vector.length && orthonormalise(vector, orthonormal) > leastNovelty * length)
      orthonormal.push(vector);
  }
}
