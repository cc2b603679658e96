// The Darcy solver against hypre. It runs in a process of its own, since its peak memory would pass to later children.
import { least, mean, range, sum } from "d3-array";
import { build } from "vite";
import { buildHypre, hypreSettings, solveWithHypre } from "./hypre.mjs";
import { pathOf, printTable, square } from "./measure.mjs";

const cases = [
  { cells: 128, variance: 1, samples: 200 },
  { cells: 512, variance: 1, samples: 16 },
  { cells: 1024, variance: 1, samples: 8 },
  { cells: 128, variance: 9, samples: 200 },
  { cells: 512, variance: 9, samples: 16 },
];
/** The product's own: the cells' imbalance over the flow through them, both as root mean squares. */
const tolerance = 5e-7;
const rounds = 5;

/** The 2-norm, over the cells, of half the flow across each one's faces. */
function throughflowOf({ logK, heads }) {
  const n = Math.sqrt(logK.length);
  const resistances = logK.map((value) => Math.exp(-value));
  const between = (c, other) => Math.abs(heads[c] - heads[other]) / (resistances[c] + resistances[other]);
  const squares = heads.map((head, c) => {
    const west = c % n > 0 ? between(c, c - 1) : Math.abs(1 - head) / resistances[c];
    const east = c % n < n - 1 ? between(c, c + 1) : Math.abs(head) / resistances[c];
    return (west + east + (c >= n ? between(c, c - n) : 0) + (c + n < n * n ? between(c, c + n) : 0)) ** 2;
  });
  return Math.sqrt(sum(squares));
}

function headError(solved, exact) {
  return Math.sqrt(mean(solved, ({ heads }, k) => mean(heads, (head, c) => (head - exact[k].heads[c]) ** 2)));
}

function milliseconds(solved) {
  return 1000 * mean(solved, ({ seconds }) => seconds);
}

/** All settings are tried on a few fields, and the best four on more. */
function fastestSettings(problems) {
  const timeOn = (share, settings) =>
    milliseconds(solveWithHypre(problems.slice(0, Math.ceil(share * problems.length)), settings, tolerance));
  const tried = hypreSettings.map((settings) => ({ settings, time: timeOn(1 / 8, settings) }));
  const finalists = tried.sort((a, b) => a.time - b.time).slice(0, 4);
  return least(finalists, ({ settings }) => timeOn(1, settings)).settings;
}

async function compare(solveWithWasm, { cells, variance, samples }) {
  const scenario = square(cells, samples, { covariance: { model: "exponential", variance, length: 0.1 } });
  const ours = await solveWithWasm(scenario);
  if (!ours.every(({ converged }) => converged)) throw new Error(`No convergence on ${cells}² cells`);
  const problems = ours.map((solved) => ({ logK: solved.logK, throughflow: throughflowOf(solved) }));
  const settings = fastestSettings(problems);
  const [theirs, exact] = [tolerance, 1e-5 * tolerance].map((goal) => solveWithHypre(problems, settings, goal));
  const [ourTimes, theirTimes] = [[], []];
  for (const _ of range(rounds)) {
    ourTimes.push(milliseconds(await solveWithWasm(scenario)));
    theirTimes.push(milliseconds(solveWithHypre(problems, settings, tolerance)));
  }
  const [ourTime, theirTime] = [ourTimes, theirTimes].map((times) => times.sort((a, b) => a - b)[rounds >> 1]);
  const both = (figure) => [ours, theirs].map(figure).join(", ");
  return {
    Cells: `${cells}²`,
    Variance: variance,
    "WASM, ms": ourTime,
    "hypre, ms": theirTime,
    "Times faster": theirTime / ourTime,
    "WASM's ns a cell": (1e6 * ourTime) / cells ** 2,
    Iterations: both((solved) => mean(solved, ({ iterations }) => iterations).toFixed(1)),
    "Error of head": both((solved) => headError(solved, exact).toExponential(0)),
    "hypre's best settings": settings.name,
  };
}

buildHypre();
await build({ root: pathOf(".."), configFile: pathOf("solver.config.ts") });
const { solveWithWasm } = await import("../dist/bench/solver/solver.js");
const rows = [];
for (const each of cases) rows.push(await compare(solveWithWasm, each));
printTable("Darcy set-up and solve against hypre's PFMG-CG, on one thread (pairs: WASM, hypre)", rows);
