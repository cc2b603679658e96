import { interfaceLawOf } from "../../fields/plans.ts";
import { isSolid } from "../../math/grid.ts";
import { isTransient } from "../../models/groundwater/schema.ts";
import { groundwaterOf, isSteady, meets, plumbingOf } from "../../models/models.ts";
import type { Output } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { valueIn } from "../state/paths.ts";
import { outputsOfKind } from "../state/selectors.ts";
import { capitalised, inWords, itemName } from "../text/format.ts";
import { keyOf, type Slot } from "./nodes.ts";

export const mostListed = 12;

/** Keys that few users touch. They are one click away; any key that is not listed is in plain sight. */
const folded = new Set([
  "nugget",
  "origin",
  "maxIterations",
  "diffusion",
  "inflow",
  "timeLimit",
  "steps",
  "quantiles",
  "maxSolves",
  "timeTolerance",
  "referenceHead",
  "stepTolerance",
  "courant",
  "gravityNumber",
  "exponents",
  "endPoints",
  "initialSaturation",
]);

/** Covariance models that have a direction even with one length. */
const withAxes = ["separableExponential", "wiener", "formula"];

/** Pairs that are no points, with the words for their two parts. */
export const pairParts: Record<string, string[] | undefined> = {
  length: ["along", "across", "vertically"],
  dispersivity: ["along", "across", "vertically"],
  stage: ["at the start", "at the end"],
  ...Object.fromEntries(
    ["viscosity", "residual", "exponents", "endPoints", "density", "compressibility"].map((key) => [
      key,
      ["of water", "of oil"],
    ]),
  ),
};

/** Optional keys that bring other physics, with the words for their switches. */
export const switchLabels: Record<string, string | undefined> = {
  leakance: "Leaky",
  depth: "The bed can hang above the water",
  initialHead: "Start from a level head",
  density: "Oil floats",
  compressibility: "Compressible fluids",
};

export function isFolded(slot: Slot): boolean {
  return folded.has(keyOf(slot));
}

/** Whether a key matters to the choices around it. */
export function isRelevant(scenario: Scenario, slot: Slot): boolean {
  const sibling = (key: string): unknown => valueIn(scenario, [...slot.path.slice(0, -1), key]);
  const given = slot.value !== undefined;
  const flow = groundwaterOf(scenario);
  const inSolid = (): boolean => isSolid(scenario.grid) || given;
  const inTransient = (): boolean => !flow || isTransient(flow);
  const isOfWell = slot.path.at(-3) === "wells";
  // An output of steady flow has no time, but one that it has by mistake must be in reach.
  const isTimed = (): boolean =>
    !["outputs", "observations"].includes(`${slot.path[0]}`) ||
    !scenario.model ||
    !isSteady(valueIn(scenario, slot.path.slice(0, 2)) as Output, scenario.model);
  const rules: Record<string, (() => boolean) | undefined> = {
    angle: () => slot.value !== 0 || Array.isArray(sibling("length")) || withAxes.includes(`${sibling("model")}`),
    generator: () => sibling("covariance") !== undefined,
    basis: () => given || sibling("method") !== "kl" || sibling("eigenpairs") === "galerkin",
    terms: () => given || !["matrix", "closedForm"].includes(`${sibling("eigenpairs")}`),
    shortestWave: () => given || sibling("shortWaves") === "cut",
    ratio: () => given || (sibling("binning") ?? "geometric") === "geometric",
    kriging: () => slot.value !== "simple" || (sibling("data") as unknown[]).length > 0,
    concentration: () => given || (Number(sibling("rate")) > 0 && flow?.solute !== undefined),
    degree: () => sibling("smoothing") === undefined || sibling("smoothing") === "polynomial",
    stratifyBy: () => slot.value !== "probability" || !meets(scenario, "field"),
    singularity: () => slot.value !== "auto" || sibling("equations") === "green" || flow?.randomRecharge !== undefined,
    order: () => sibling("variant") !== "hybrid",
    share: () => sibling("variant") !== "truncated",
    ...Object.fromEntries(
      ["splitModes", "splitShare", "parts"].map((key) => [key, () => sibling("variant") !== "plain"]),
    ),
    // Where they are optional, the convergence chart sets the two together.
    target: () => !slot.optional,
    tolerance: () => !slot.optional,
    // Drawn on the map.
    path: () => false,
    // Switched on above the maps.
    dataWorth: () => given,
    at: () => given,
    over: () => given,
    time: () => given || (sibling("times") === undefined && isTimed()),
    times: () => given || (sibling("time") === undefined && isTimed()),
    ...(slot.path.length > 2 && { top: inSolid, bottom: inSolid }),
    interfacePoints: () => given || interfaceLawOf(scenario.field) !== undefined,
    density: inSolid,
    verticalRatio: () => isSolid(scenario.grid) || slot.value !== 1,
    thickness: () => !isSolid(scenario.grid) && !flow?.unconfined,
    base: () => given || !isSolid(scenario.grid),
    periods: () => given || (inTransient() && sibling("rate") !== undefined),
    initialHead: () => given || (flow ? inTransient() : sibling("compressibility") !== undefined),
    timeTolerance: inTransient,
    storage: inTransient,
    specificYield: inTransient,
    ...(isOfWell && { rate: () => given || sibling("head") === undefined, head: () => given }),
    ...(isOfWell && { radius: () => given || sibling("head") !== undefined }),
    well: () => given || sibling("side") === undefined,
    side: () => given || sibling("well") === undefined,
  };
  return rules[keyOf(slot)]?.() ?? true;
}

export type Choices = [value: string | number, text: string][];

const acronyms: Record<string, string | undefined> = { pcn: "pCN", msfem: "MsFEM", gmsfem: "GMsFEM" };

/** The values that a key may take, where they are few. */
export function choicesFor(scenario: Scenario, slot: Slot): Choices | undefined {
  const wells = plumbingOf(scenario)?.wells ?? [];
  if (keyOf(slot) === "target") return outputsOfKind(scenario, "number").map((name) => [name, name]);
  if (keyOf(slot) === "well" && wells.length <= mostListed)
    return wells.map((_, index) => [index, itemName("Well", index, wells.length)]);
  const isOffered = (value: string): boolean =>
    isSolid(scenario.grid) || value === slot.value || !["top", "bottom", "z"].includes(value) || keyOf(slot) === "end";
  return slot.node.enum?.filter(isOffered).map((value) => [value, acronyms[value] ?? capitalised(inWords(value))]);
}

export function isSwitched(scenario: Scenario, slot: Slot): boolean {
  const isNeeded = keyOf(slot) === "initialHead" && !groundwaterOf(scenario);
  return slot.optional && slot.path[0] === "model" && keyOf(slot) in switchLabels && !isNeeded;
}
