// The errors of the sharp maps over twin experiments, for docs/methods/inverse/sharp-maps.md: node bench/sharp.mjs [TWINS [CASE…]]
import { sharpMap } from "../dist/node/index.js";
import { printTable } from "./measure.mjs";

const [twins = 5, ...chosen] = process.argv.slice(2);
const size = 450;

/** So many by so many places, each at the middle of its share of the square. */
function spread(count, side = size) {
  const at = (index) => (side * (index + 0.5)) / count;
  return Array.from({ length: count ** 2 }, (_, index) => [at(index % count), at(Math.floor(index / count))]);
}

/** A contrast of 100, and four wells held a metre below the lower side. */
function site(facies, heads = 8, cores = 5) {
  return {
    grid: { cells: [32, 32], size: [size, size] },
    field: { mean: -6.9, facies: { ...facies, materials: [{ mean: -2.3 }, { mean: 2.3 }] } },
    model: {
      boundaries: { west: { head: 10 }, east: { head: 9 } },
      recharge: 1e-8,
      wells: spread(2).map((at) => ({ at, head: 8, radius: 0.1 })),
    },
    outputs: { head: { quantity: "head" } },
    observations: [
      ...spread(heads).map((at) => ({ quantity: "head", at, value: 0, error: 0.01 })),
      ...spread(cores).map((at) => ({ quantity: "logK", at, value: 0, error: 0.2 })),
    ],
    estimator: { method: "mc" },
  };
}

/** A contrast of 10 and one well, after Barajas-Solano (2013). */
const lenses = {
  grid: { cells: [30, 30], size: [12, 12] },
  field: {
    facies: { geometry: "thresholded", length: 4, proportions: [0.7, 0.3], materials: [{ mean: 0 }, { mean: 2.3 }] },
  },
  model: { boundaries: { west: { head: 20 }, east: { head: 10 } }, wells: [{ at: [6, 6], rate: -5 }] },
  outputs: { head: { quantity: "head" } },
  observations: [
    ...spread(10, 12).map((at) => ({ quantity: "head", at, value: 0, error: 0.002 })),
    ...spread(5, 12).map((at) => ({ quantity: "logK", at, value: 0, error: 0.1 })),
  ],
  estimator: { method: "mc" },
};

const channels = { geometry: "snesim", resolution: 32 };
const cases = {
  channels: site(channels),
  sparse: site(channels, 4, 3),
  lenses,
  across: site({ geometry: "thresholded", length: [35, 200], proportions: [0.7, 0.3] }),
};
const consensus = { method: "consensus" };
const methods = {
  ADMM: {},
  Variation: consensus,
  Patches: { ...consensus, denoiser: "patches" },
  "Variation, geology": { ...consensus, geology: true },
  "Patches, geology": { ...consensus, denoiser: "patches", geology: true },
};

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function rowOf(name, errors, runs = []) {
  const wrong = errors.map(({ misclassified }) => 100 * misclassified);
  return {
    Map: name,
    "Wrong material, %": mean(wrong).toFixed(1),
    "By twin": wrong.map((share) => share.toFixed(0)).join(" "),
    "RMS error": mean(errors.map(({ rms }) => rms)).toFixed(2),
    "Worst misfit": runs.length ? Math.max(...runs.map(({ misfit }) => misfit)).toFixed(2) : "",
    Converged: runs.length ? `${runs.filter(({ converged }) => converged).length} of ${runs.length}` : "",
    "CPU seconds": runs[0]?.seconds ? mean(runs.map(({ seconds }) => seconds)).toFixed(1) : "",
  };
}

for (const name of chosen.length ? chosen : Object.keys(cases)) {
  const rows = [];
  for (const [title, request] of Object.entries(methods)) {
    const results = [];
    for (let twin = 1; twin <= twins; twin++) {
      const before = process.cpuUsage();
      const result = await sharpMap(cases[name], { ...request, twin });
      results.push({ ...result, sharp: { ...result.sharp, seconds: process.cpuUsage(before).user / 1e6 } });
    }
    const rowFor = (label, runs) =>
      rowOf(
        label,
        runs.map(({ error }) => error),
        runs,
      );
    if (rows.length === 0)
      rows.push(
        rowFor(
          "Smooth",
          results.map(({ smooth }) => smooth),
        ),
      );
    rows.push(
      rowFor(
        title,
        results.map(({ sharp }) => sharp),
      ),
    );
  }
  printTable(`${name}: means of ${twins} twins`, rows);
}
