import { Matrix, solve } from "ml-matrix";

const [nx, ny] = [8, 3];
const [variance, length, priorMean] = [1.5, 0.4, 1];

/** Observed ln K is linear in a Gaussian field, so its posterior is kriging with errors. */
export function linearCase(field: object, estimator: object) {
  return {
    grid: { cells: [nx, ny], size: [1, 1] },
    field: { mean: priorMean, covariance: { model: "exponential", variance, length }, ...field },
    outputs: { logK: { quantity: "logK" } },
    observations: [
      { quantity: "logK", at: [0.1875, 0.5], value: 2.5, error: 0.3 },
      { quantity: "logK", at: [0.4375, 1 / 6], value: 0.2, error: 0.1 },
      { quantity: "logK", at: [0.8125, 5 / 6], value: 1.8, error: 0.6 },
    ],
    estimator,
  };
}

export function linearPosterior({ field, observations }: ReturnType<typeof linearCase>) {
  const data: { at: number[]; value: number; error?: number }[] = [...observations, ...(Object(field).data ?? [])];
  const between = (a: number[], b: number[]) => variance * Math.exp(-Math.hypot(a[0] - b[0], a[1] - b[1]) / length);
  const system = new Matrix(
    data.map((a) => data.map((b) => between(a.at, b.at) + (a === b ? (a.error ?? 0) ** 2 : 0))),
  );
  const cells = Array.from({ length: nx * ny }, (_, cell) => {
    const centre = [((cell % nx) + 0.5) / nx, (Math.floor(cell / nx) + 0.5) / ny];
    const toData = Matrix.columnVector(data.map(({ at }) => between(at, centre)));
    const weights = solve(system, toData);
    const shift = weights.dot(Matrix.columnVector(data.map(({ value }) => value - priorMean)));
    return [priorMean + shift, variance - weights.dot(toData)];
  });
  return { mean: cells.map(([mean]) => mean), variance: cells.map(([, left]) => left) };
}
