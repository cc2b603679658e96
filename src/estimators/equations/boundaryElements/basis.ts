import type { Point } from "../../../math/grid.ts";
import { Lu } from "../../../math/lu.ts";
import { addInfluences, type Probe } from "./elements.ts";
import type { Mesh } from "./mesh.ts";
import type { Site } from "./site.ts";

/**
 * Dual reciprocity: a head is a sum of particular solutions, and a harmonic rest w that Green's identity gives from the
 * boundary. Its coefficients are listed in parts, which start at `starts`; those before `slopes` are the unknowns.
 */
export class Basis {
  readonly starts: {
    /** r³/9 about each interior node, whose Laplacian is the cone r. */
    cones: number;
    /** r²/4, whose Laplacian is 1. */
    level: number;
    /** G about each source. */
    poles: number;
    /** No function: an even source that takes up the error of the balance, where nothing holds the heads. */
    slack: number;
    /** w at the boundary nodes. */
    values: number;
    /** ∂w/∂n at them. */
    slopes: number;
    /** x·G and y·G about each source, which take the 1/r out of ∇ln K·∇G. */
    tilts: number;
  };
  readonly size: number;

  constructor(
    private readonly site: Pick<Site, "size" | "sources" | "core">,
    private readonly mesh: Mesh,
  ) {
    const [level, sources, nodes] = [mesh.interior.length, site.sources.length, mesh.boundary.length];
    const values = level + sources + 2;
    const [slopes, tilts] = [values + nodes, values + 2 * nodes];
    this.starts = { cones: 0, level, poles: level + 1, slack: values - 1, values, slopes, tilts };
    this.size = tilts + 2 * sources;
  }

  /** What the probe reads of each function at a point inside. */
  inside(at: Point, probe: Probe, row: Float64Array = new Float64Array(this.size)): Float64Array {
    this.particular(at, probe, this.site.core, row);
    const { values, slopes } = this.starts;
    if (probe.value || probe.slope?.some(Boolean))
      addInfluences(this.mesh.elements, at, probe, row.subarray(values), row.subarray(slopes));
    return row;
  }

  /** So much of each function's value at a boundary node, and so much of its outward slope. */
  onBoundary(node: number, value: number, outward: number): Float64Array {
    const [{ at, normal }, row] = [this.mesh.boundary[node], new Float64Array(this.size)];
    this.particular(at, { value, slope: [outward * normal[0], outward * normal[1]] }, 0, row);
    row[this.starts.values + node] = value;
    row[this.starts.slopes + node] = outward;
    return row;
  }

  /** Collocates Green's identity at the boundary nodes. Row j of the result is ∂w/∂n for w = 1 at node j alone. */
  *slopesByValue(): Generator<number, Float64Array> {
    const { boundary, elements } = this.mesh;
    const n = boundary.length;
    const [single, byValue] = [new Float64Array(n * n), new Float64Array(n * n)];
    for (const [node, { at }] of boundary.entries()) {
      const double = new Float64Array(n);
      addInfluences(elements, at, { value: 1 }, double, single.subarray(node * n));
      for (let other = 0; other < n; other++) byValue[other * n + node] = Number(other === node) - double[other];
      yield 0;
    }
    const factors = new Lu(single, n);
    for (const share of factors.factor()) yield share / 4;
    for (let node = 0; node < n; node++) {
      byValue.set(factors.solve(byValue.subarray(node * n)), node * n);
      yield (1 + (3 * node) / n) / 4;
    }
    return byValue;
  }

  /** Within `core` of a source, its G is level. */
  private particular(at: Point, probe: Probe, core: number, row: Float64Array): void {
    const { value = 0, slope: [u, v] = [0, 0], laplacian = 0 } = probe;
    const [{ interior }, { size, sources }, { level, poles, tilts }] = [this.mesh, this.site, this.starts];
    for (let node = 0; node < interior.length; node++) {
      const x = at[0] - interior[node][0];
      const y = at[1] - interior[node][1];
      const squared = x * x + y * y;
      row[node] = Math.sqrt(squared) * ((value * squared) / 9 + (u * x + v * y) / 3 + laplacian);
    }
    const [east, north] = [at[0] - size[0] / 2, at[1] - size[1] / 2];
    row[level] = (value * (east * east + north * north)) / 4 + (u * east + v * north) / 2 + laplacian;
    for (let source = 0; source < sources.length; source++) {
      const x = at[0] - sources[source].at[0];
      const y = at[1] - sources[source].at[1];
      const squared = x * x + y * y;
      const green = -Math.log(Math.max(squared, core * core)) / (4 * Math.PI);
      const steepness = squared > core * core ? -1 / (2 * Math.PI * squared) : 0;
      const pole = value * green + steepness * (u * x + v * y);
      row[poles + source] = pole;
      row[tilts + 2 * source] = x * (pole + 2 * laplacian * steepness) + u * green;
      row[tilts + 2 * source + 1] = y * (pole + 2 * laplacian * steepness) + v * green;
    }
  }
}
