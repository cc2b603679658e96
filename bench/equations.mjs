import { printTable, square } from "./measure.mjs";

const variances = [0.25, 1, 4];
const referenceSamples = 100_000;
const head = { quantity: "head", thresholds: [0.5] };
const travelTime = { quantity: "travelTime", from: [0, 0.5], thresholds: [1] };

const cases = [
  {
    title: "Head, 8 modes",
    generator: { method: "kl", modes: 8 },
    output: head,
    methods: {
      "`moments`, order 1": { method: "moments", order: 1 },
      "`moments`, order 3": { method: "moments", order: 3 },
      "`galerkin`, degree 3": { method: "galerkin", degree: 3 },
      "`boundaryElements`": { method: "boundaryElements" },
    },
  },
  {
    title: "Head, full field",
    output: head,
    methods: {
      "`moments`, covariance": { method: "moments", equations: "covariance" },
      "`moments`, Green's": { method: "moments", equations: "green" },
      "`cdfEquation`": { method: "cdfEquation" },
      "`mc`, 1,000": { method: "mc", samples: 1000, seed: 2 },
    },
  },
  {
    title: "Travel time",
    output: travelTime,
    methods: { "`cdfEquation`": { method: "cdfEquation" }, "`mc`, 1,000": { method: "mc", samples: 1000, seed: 2 } },
  },
];

const valuesOf = (statistic) => [statistic].flat(2);
const norm = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0));
const gaps = (ours, theirs) => ours.map((value, index) => value - theirs[index]);

/** Errors of the mean and the deviation in hundredths of the deviation, and the largest of the chance in points. */
function errorsOf(...results) {
  const [means, deviations, chances] = [
    ({ mean }) => valuesOf(mean),
    ({ variance }) => valuesOf(variance).map((value) => Math.sqrt(Math.max(value, 0))),
    ({ cdf }) => valuesOf(cdf),
  ].map((read) => results.map(({ outputs }) => read(outputs.value)));
  const scale = norm(deviations[1]);
  const errors = [norm(gaps(...means)) / scale, norm(gaps(...deviations)) / scale];
  return [...errors, Math.max(...gaps(...chances).map(Math.abs))].map((error) => (100 * error).toFixed(1)).join("; ");
}

export async function benchEquations() {
  const { run } = await import("../dist/node/index.js");
  const rows = [];
  for (const { title, generator, output, methods } of cases) {
    const solve = (variance, estimator) => {
      const field = { covariance: { model: "exponential", variance, length: 0.3 }, generator };
      return run({ ...square(32, 1, field), outputs: { value: output }, estimator }, { backend: "wasm", threads: 2 });
    };
    const references = [];
    for (const variance of variances)
      references.push(await solve(variance, { method: "mc", samples: referenceSamples }));
    for (const [name, estimator] of Object.entries(methods)) {
      const row = { Case: title, Method: name };
      for (const [index, variance] of variances.entries()) {
        const result = await solve(variance, estimator);
        row[`Errors at ${variance}`] = errorsOf(result, references[index]);
        row[`s at ${variance}`] = result.seconds.toFixed(2);
      }
      rows.push(row);
    }
  }
  printTable(`Equation-based methods against ${referenceSamples} realizations, by the variance of ln K`, rows);
}
