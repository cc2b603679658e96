import { cellCentre, cellCount, cellNumbered, type Grid } from "../../math/grid.ts";
import { branchSeed, hash, unitOf } from "../../math/sampling/hash.ts";
import type { Evidence } from "../evidence/evidence.ts";
import { stepsUpTo } from "../evidence/gridTally.ts";
import { EvidenceTally, semivariance } from "../evidence/tallies.ts";
import type { Vector } from "./directions.ts";
import { type VectorField, vectorGenerator } from "./generators.ts";
import { componentCorrelations, type VectorLaw } from "./law.ts";
import { methodTitles, type VectorOptions } from "./options.ts";

/** The components at each cell's centre, side by side. */
export function vectorsOn(grid: Grid, field: VectorField): Float64Array {
  const dimensions = grid.cells.length;
  const values = new Float64Array(dimensions * cellCount(grid));
  for (let cell = 0; cell < cellCount(grid); cell++) {
    const [x, y, z = 0] = cellCentre(grid, cellNumbered(grid, cell));
    values.set(field([x, y, z]).slice(0, dimensions), dimensions * cell);
  }
  return values;
}

/** Root mean squares, over that of the whole gradient. Each is 0 for one kind, and near 1 for the other. */
export interface Derivatives {
  divergence: number;
  curl: number;
}

const probes = 200;

/** By central differences over ± `step`, at scattered points up to `extent` from the origin. */
export function derivativesOf(field: VectorField, dimensions: number, extent: number, step: number): Derivatives {
  const axes = [0, 1, 2].slice(0, dimensions);
  let [divergence, curl, whole] = [0, 0, 0];
  for (let probe = 0; probe < probes; probe++) {
    const point = [0, 1, 2].map((axis) => (axis < dimensions ? extent * unitOf(hash(0, probe, axis)) : 0));
    const gradient = axes.map((along) => {
      const [low, high] = [-step, step].map((shift) => field(point.with(along, point[along] + shift) as Vector));
      return axes.map((axis) => high[axis] - low[axis]);
    });
    divergence += axes.reduce((sum, axis) => sum + gradient[axis][axis], 0) ** 2;
    for (const row of axes) {
      for (const column of axes) {
        curl += (gradient[row][column] - gradient[column][row]) ** 2 / 2;
        whole += gradient[row][column] ** 2;
      }
    }
  }
  return { divergence: Math.sqrt(divergence / whole), curl: Math.sqrt(curl / whole) };
}

/** A rough field has no derivatives, so they are those of its waves that are longer than this. */
export function resolvedWaveOf({ scale }: VectorLaw): number {
  return 1.5 * scale;
}

export function resolvedDerivatives(law: VectorLaw, draw: (shortestWave: number) => VectorField): Derivatives {
  const shortest = resolvedWaveOf(law);
  return derivativesOf(draw(shortest), law.dimensions, 20 * shortest, shortest / 200);
}

const line = { points: 64, longestLag: 16, pointsPerScale: 4 };
/** Between two reports. */
const milliseconds = 200;

/** Each sample is a realization along one line, and the axes take turns. */
export function* vectorEvidence(law: VectorLaw, options: VectorOptions, seed: number): Generator<Evidence> {
  const { dimensions, variance, scale } = law;
  const start = performance.now();
  const { draw, loss, warnings } = vectorGenerator(law, options);
  const setUpSeconds = (performance.now() - start) / 1000;
  const [steps, gap] = [stepsUpTo(line.longestLag), scale / line.pointsPerScale];
  const lags = steps.map((step) => step * gap);
  const correlations = lags.map((lag) => componentCorrelations(law, options.kind, lag));
  const tally = new EvidenceTally(
    ["longitudinal", "transverse"].map((direction, which) => ({
      direction,
      lags,
      target: correlations.map((pair) => variance * (1 - pair[which])),
    })),
  );
  // A sample holds one component after another, starting with that along its line.
  const pairsOf = (first: number, end: number): number[][] =>
    steps.map((step) =>
      Array.from({ length: (end - first) * line.points }, (_, index) => first * line.points + index)
        .filter((index) => (index % line.points) + step < line.points)
        .flatMap((index) => [index, index + step]),
    );
  const pairs = [pairsOf(0, 1), pairsOf(1, dimensions)];
  const values = new Float64Array(dimensions * line.points);

  function addSample(): void {
    const [field, axis] = [draw(branchSeed(seed, tally.samples)), tally.samples % dimensions];
    for (let point = 0; point < line.points; point++) {
      const vector = field([0, 0, 0].with(axis, point * gap) as Vector);
      for (let turn = 0; turn < dimensions; turn++)
        values[turn * line.points + point] = vector[(axis + turn) % dimensions];
    }
    tally.add(
      values.map((value) => value / Math.sqrt(variance)),
      pairs.map((byLag) => byLag.map((atLag) => semivariance(values, atLag))),
    );
  }

  for (let seconds = 0; tally.samples < options.samples; ) {
    const since = performance.now();
    do addSample();
    while (tally.samples < options.samples && performance.now() - since < milliseconds);
    seconds += (performance.now() - since) / 1000;
    const title = `${methodTitles[options.method]}, ${options.kind}`;
    yield tally.evidence({
      title,
      setUpSeconds,
      secondsPerSample: seconds / tally.samples,
      statedLoss: loss,
      warnings,
    });
  }
}
