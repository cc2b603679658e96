// npm run bench [-- SECTION ...]. Prints the tables of docs/performance.md.
import { execFileSync, execSync } from "node:child_process";
import { cpus } from "node:os";
import { benchBoreholes } from "./boreholes.mjs";
import { benchModes, benchOpening, benchSizes, benchThroughput, benchVariances } from "./ensembles.mjs";
import { benchEquations } from "./equations.mjs";
import { benchCirculant, benchTiles } from "./fields.mjs";
import { benchFloods } from "./floods.mjs";
import { pathOf } from "./measure.mjs";
import { benchMultilevel } from "./multilevel.mjs";
import { benchMultiscale } from "./multiscale.mjs";
import { benchSmoother } from "./observations.mjs";
import { benchPage } from "./page.mjs";
import { benchPresets } from "./presets.mjs";
import { benchSolid } from "./solid.mjs";
import { benchSphere } from "./sphere.mjs";
import { benchWebGpu } from "./webgpu.mjs";

const sections = {
  throughput: benchThroughput,
  hypre: () => execFileSync(process.execPath, [pathOf("darcy.mjs")], { stdio: "inherit" }),
  sizes: benchSizes,
  variances: benchVariances,
  solid: benchSolid,
  floods: benchFloods,
  circulant: benchCirculant,
  tiles: benchTiles,
  sphere: benchSphere,
  modes: benchModes,
  opening: benchOpening,
  boreholes: benchBoreholes,
  multilevel: benchMultilevel,
  equations: benchEquations,
  multiscale: benchMultiscale,
  smoother: benchSmoother,
  webgpu: benchWebGpu,
  presets: benchPresets,
  page: benchPage,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}

execSync(chosen.includes("page") || chosen.includes("presets") ? "npm run build" : "npm run build:node", {
  cwd: pathOf(".."),
  stdio: ["ignore", "ignore", "inherit"],
});
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) await sections[name]();
