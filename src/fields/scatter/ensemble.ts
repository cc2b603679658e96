import { Cholesky, NotPositiveDefiniteError } from "../../math/cholesky.ts";
import { highestOf, lowestOf, meanOf } from "../../math/numbers.ts";
import { multiplyTransposed } from "../../math/products.ts";
import { dot } from "../../math/vectors.ts";
import { mostDiagnosed, type Trials } from "./options.ts";
import type { ScatteredField } from "./scatter.ts";
import { matrixOf } from "./windows.ts";
import { determinantMoments, expectedDifference, expectedVarianceError, varianceRatioDensity } from "./wishart.ts";

/** Over the trials. One trial has no deviation. */
export interface Spread {
  mean: number;
  deviation?: number;
}

/** How far the covariance matrix K̂ of so many samples is from the model's K. Norms are Frobenius norms. */
export interface Errors<Value> {
  /** ‖K − K̂‖ / ‖K‖ */
  difference: Value;
  /** G = (‖K‖ − ‖K̂‖) / ‖K‖, in which errors cancel. */
  global: Value;
  /** V, the mean relative error of a variance. */
  variance: Value;
  /** L, the largest error of an entry, over the two standard deviations. */
  local: Value;
  /** det K̂ / det K */
  determinant: Value;
}

export interface Stage extends Errors<Spread> {
  samples: number;
  /** For unbounded Gaussian samples. That of `difference` is its root mean square. */
  theory: { difference: number; variance: number; determinant: Required<Spread> };
}

export interface Ensemble {
  /** The rows of K. */
  nodes: number;
  trials: number;
  stages: Stage[];
  /** The density of σ̂² / σ² at the last stage, over nodes and trials, and that of χ² at the bins' middles. */
  variances: { edges: number[]; density: number[]; theory: number[] };
}

const [stageCount, binCount, batch] = [9, 24, 256];

/** Evenly spaced in the logarithm, over two decades. */
function stagesUpTo(samples: number): number[] {
  const counts = Array.from(
    { length: stageCount },
    (_, k) => samples * 100 ** ((k + 1 - stageCount) / (stageCount - 1)),
  );
  return [...new Set(counts.map((count) => Math.min(samples, Math.max(5, Math.round(count)))))];
}

function logDeterminant(matrix: Float64Array, n: number): number {
  try {
    return new Cholesky(matrix, n).logDeterminant();
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return -Infinity;
    throw error;
  }
}

/** K̂ about the samples' own mean, with the divisor n − 1, after each number of samples. */
function* estimates(draw: (sample: number) => number[], n: number, stages: number[]): Generator<Float64Array> {
  const [sums, products] = [new Float64Array(n), new Float64Array(n * n)];
  let done = 0;
  for (const samples of stages) {
    while (done < samples) {
      const width = Math.min(batch, samples - done);
      const block = new Float64Array(n * width);
      for (let column = 0; column < width; column++) {
        draw(done++).forEach((value, node) => {
          block[node * width + column] = value;
          sums[node] += value;
        });
      }
      const added = multiplyTransposed(block, block, n, n, width);
      for (let k = 0; k < added.length; k++) products[k] += added[k];
    }
    yield products.map((sum, k) => (sum - (sums[k % n] * sums[Math.floor(k / n)]) / samples) / (samples - 1));
  }
}

export function errorsOf(estimate: Float64Array, target: Float64Array, n: number): Omit<Errors<number>, "determinant"> {
  const norm = Math.sqrt(dot(target, target));
  let [squares, variance, local] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const error = Math.abs(target[i * n + j] - estimate[i * n + j]);
      squares += error * error;
      local = Math.max(local, error / Math.sqrt(target[i * n + i] * target[j * n + j]));
      if (i === j) variance += error / target[i * n + i] / n;
    }
  }
  return {
    difference: Math.sqrt(squares) / norm,
    global: 1 - Math.sqrt(dot(estimate, estimate)) / norm,
    variance,
    local,
  };
}

function spreadOf(values: number[]): Spread {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return values.length > 1 ? { mean, deviation: Math.sqrt(squares / (values.length - 1)) } : { mean };
}

function varianceHistogram(ratios: number[], freedom: number): Ensemble["variances"] {
  const reach = 4 * Math.sqrt(2 / freedom);
  const low = Math.min(Math.max(0, 1 - reach), lowestOf(ratios));
  const width = (Math.max(1 + reach, highestOf(ratios)) - low) / binCount;
  const density = new Array<number>(binCount).fill(0);
  for (const ratio of ratios)
    density[Math.min(binCount - 1, Math.floor((ratio - low) / width))] += 1 / ratios.length / width;
  return {
    edges: Array.from({ length: binCount + 1 }, (_, edge) => low + edge * width),
    density,
    theory: density.map((_, bin) => varianceRatioDensity(low + (bin + 0.5) * width, freedom)),
  };
}

/** Trial t takes the samples from t × `samples` on. Nodes without variance are left out. */
export function ensembleOf(field: ScatteredField, { samples, trials }: Trials): Ensemble {
  const used = [...field.nodes.keys()].filter((node) => field.nodes[node].variance > 0).slice(0, mostDiagnosed);
  const [n, counts] = [used.length, stagesUpTo(samples)];
  const sites = used.map((node) => field.nodes[node]);
  const target = matrixOf(sites, (a, b) => field.covariance.between(a, b));
  const targetLogDeterminant = logDeterminant(target, n);
  const results = counts.map((): Errors<number>[] => []);
  const ratios: number[] = [];
  for (let trial = 0; trial < trials; trial++) {
    const draw = (sample: number): number[] => {
      const scores = field.sampler.draw(trial * samples + sample, used[n - 1] + 1);
      return used.map((node, row) => scores[node] * sites[row].deviation);
    };
    [...estimates(draw, n, counts)].forEach((estimate, stage) => {
      const determinant = counts[stage] > n ? Math.exp(logDeterminant(estimate, n) - targetLogDeterminant) : 0;
      results[stage].push({ ...errorsOf(estimate, target, n), determinant });
      if (counts[stage] === samples)
        ratios.push(...sites.map(({ variance }, row) => estimate[row * n + row] / variance));
    });
  }
  const [trace, norm] = [sites.reduce((sum, { variance }) => sum + variance, 0), Math.sqrt(dot(target, target))];
  const stages = counts.map((count, stage): Stage => {
    const over = (name: keyof Errors<number>): Spread => spreadOf(results[stage].map((errors) => errors[name]));
    return {
      samples: count,
      difference: over("difference"),
      global: over("global"),
      variance: over("variance"),
      local: over("local"),
      determinant: over("determinant"),
      theory: {
        difference: expectedDifference(trace, norm, count - 1),
        variance: expectedVarianceError(count - 1),
        determinant: determinantMoments(n, count - 1),
      },
    };
  });
  return { nodes: n, trials, stages, variances: varianceHistogram(ratios, samples - 1) };
}
