import { richardsSchema } from "../models/richards/schema.ts";
import { Soil } from "../models/richards/soil.ts";
import { solutionOf } from "../models/richards/solution.ts";

export const held = (pressureHead: number) => ({ condition: "pressureHead", pressureHead });
export const fed = (flux: number, bounds = {}) => ({ condition: "flux", flux, ...bounds });
export const drained = { condition: "freeDrainage" };
export const uniform = (pressureHead: number) => ({ state: "uniform", pressureHead });

/** Steady rain on a Gardner soil over a water table, as in Barajas-Solano (2013). */
export const rainOnGardner = { type: "richards", alpha: 7.5, top: fed(0.1) };

/** The soil and the ends of Celia, Bouloutas and Zarba (1990), in metres and days. Its K is 7.966. */
export const celia = {
  soil: { law: "vanGenuchten" },
  alpha: 3.35,
  porosity: 0.368,
  residualContent: 0.102,
  top: held(-0.75),
  bottom: held(-10),
  initial: uniform(-10),
};

export function centres(cells: number, length = 1): Float64Array {
  return new Float64Array(cells).map((_, cell) => ((cell + 0.5) * length) / cells);
}

/** One column, whose K and whose factor on α are functions of the depth and the cell. */
export function columnOf(settings: object, cells: number, { length = 1, k = () => 1, factor = () => 1 } = {}) {
  const model = richardsSchema.parse({ type: "richards", ...settings });
  const depths = centres(cells, length);
  const alpha = depths.map((depth) => model.alpha * factor(depth));
  return solutionOf(new Soil(model, length / cells, depths.map(k), alpha));
}

/** The order of convergence from each error to the next, where each step is `ratio` times finer. */
export function ordersOf(errors: number[], ratio = 2): number[] {
  return errors.slice(1).map((error, index) => Math.log(errors[index] / error) / Math.log(ratio));
}

/** Van Genuchten's effective saturation and Mualem's relative conductivity, as they are printed. */
export function mualem(scaledHead: number, n: number): [saturation: number, conductivity: number] {
  const m = 1 - 1 / n;
  const s = scaledHead >= 0 ? 1 : (1 + (-scaledHead) ** n) ** -m;
  return [s, Math.sqrt(s) * (1 - (1 - s ** (1 / m)) ** m) ** 2];
}
