import { cellCount, type Grid, rangeSize } from "../../math/grid.ts";
import type { FieldPlan } from "../generators/generator.ts";
import type { Modes } from "../generators/modes.ts";
import { type BankShapes, bankShapes, bankWarnings } from "./banks.ts";
import { type Training, trainOn } from "./multiPoint/catalogue.ts";
import { pictureOf } from "./multiPoint/trainingImage.ts";
import { gridOver, widened } from "./partModes.ts";
import type { FaciesRequest, GaussianRequest, PartRequest } from "./request.ts";
import { beforeFolding } from "./zinnHarvey.ts";

interface PartPlan {
  /** As the generator got it. */
  request: GaussianRequest;
  plan: FieldPlan;
}

/** The `data` of a plan with facies. */
export interface FaciesData {
  /** None for a part that is not random. */
  parts: (PartPlan | undefined)[];
  banks?: BankShapes;
  training?: Training;
}

type Planner = (request: GaussianRequest) => Promise<FieldPlan>;

/** Modes are those of the cells that the material can reach, so none is spent on the rest of the grid. */
async function planPart({ reach, ...whole }: PartRequest, planner: Planner): Promise<PartPlan> {
  const { grid, generator } = whole;
  const cells = reach ? rangeSize(reach) : 0;
  if (!reach || generator.method !== "kl" || generator.modes > cells || cells === cellCount(grid))
    return { request: whole, plan: await planner(whole) };
  const request = { ...whole, grid: gridOver(reach, grid) };
  const plan = await planner(request);
  return { request, plan: { ...plan, data: widened(plan.data as Modes, reach, grid.cells) } };
}

function geometryPlan({ grid, layout }: FaciesRequest): Omit<FaciesData, "parts"> & { warnings: string[] } {
  if (layout.geometry === "channels") {
    const banks = bankShapes(layout, grid);
    return { banks, warnings: bankWarnings(layout, banks) };
  }
  if (layout.geometry !== "snesim") return { warnings: [] };
  const training = trainOn(pictureOf(layout.image), layout.materials.length);
  const warnings = training.proportions.flatMap((share, material) =>
    share > 0 ? [] : `Material ${material} is not in the training image, so no aquifer has it.`,
  );
  return { training, warnings };
}

function partWarnings({ layout, generator }: FaciesRequest, { plan }: PartPlan, part: number): string[] {
  const isMaterial = "materials" in layout && part < layout.materials.length;
  if (isMaterial) return plan.warnings.map((warning) => `Material ${part}: ${warning}`);
  const upshot = generator.method === "kl" ? " It is scaled to make that up, and is smoother than asked." : "";
  return plan.warnings.map((warning) => `The hidden field: ${warning.replace(" of ln K", "")}${upshot}`);
}

export async function planFacies(request: FaciesRequest, planner: Planner): Promise<FieldPlan<FaciesData>> {
  const known = new Map<string, PartPlan>();
  const parts: FaciesData["parts"] = [];
  for (const part of request.parts) {
    const [key, isFolded] = [JSON.stringify(part), request.layout.geometry === "zinnHarvey"];
    if (part && !known.has(key))
      known.set(
        key,
        await planPart(isFolded ? { ...part, covariance: beforeFolding(part.covariance) } : part, planner),
      );
    parts.push(known.get(key));
  }
  const { warnings, ...geometry } = geometryPlan(request);
  const kept = parts.flatMap((part) => part?.plan.diagnostics.keptVariance ?? []);
  return {
    data: { parts, ...geometry },
    diagnostics: kept.length ? { keptVariance: Math.min(...kept) } : {},
    warnings: [...warnings, ...parts.flatMap((part, index) => (part ? partWarnings(request, part, index) : []))],
  };
}

/** The geometry does not depend on the cells, so only the Gaussian parts have levels. */
export async function nestFacies(
  finest: FieldPlan<FaciesData>,
  grids: Grid[],
  nest: (part: PartPlan) => Promise<FieldPlan[]>,
): Promise<FieldPlan<FaciesData>[]> {
  const nested = await Promise.all(finest.data.parts.map((part) => part && nest(part)));
  return grids.map((_, level) => {
    const parts = finest.data.parts.map((part, index) => part && { ...part, plan: (nested[index] ?? [])[level] });
    return { ...finest, data: { ...finest.data, parts } };
  });
}
