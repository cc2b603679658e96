import { type Facies, materialsOf } from "../../fields/facies/facies.ts";
import type { Material } from "../../fields/facies/materials.ts";
import { rough } from "../../gallery/starters.ts";
import { axisNames } from "../../math/grid.ts";
import type { Scenario } from "../../scenario/schema.ts";

/** A field with the geometry, sized to the grid. It keeps the first two materials. */
export function fieldWith(geometry: Facies["geometry"], { field, grid }: Scenario): object {
  const { cells, size, origin } = grid;
  const at = (axis: number, share: number): number => Number((origin[axis] + share * size[axis]).toPrecision(12));
  const kept = materialsOf(field.facies).slice(0, 2);
  const materials = kept.length ? kept : [{ mean: -1 }, { mean: 2 }];
  const axis = Math.max(
    0,
    cells.findIndex((count) => count > 1),
  );
  const placing = { axis: axisNames[axis], position: at(axis, 0.5), deviation: rough(size[axis] / 12), materials };
  const courses = [0.3, 0.7].map((share) => ({ centre: [at(1, share)], width: rough(size[1] / 7) }));
  const options = {
    contact: placing,
    inclusion: { ...placing, width: rough(size[axis] / 5) },
    channels: {
      courses,
      deviation: rough(size[1] / 14),
      length: rough(size[0] / 6),
      banks: "parallel",
      modes: Math.min(10, cells[0]),
      materials,
    },
    snesim: { materials },
    thresholded: { length: rough(size[0] / 12), materials },
    zinnHarvey: {},
  };
  const facies = { geometry, ...options[geometry] };
  if (geometry !== "zinnHarvey") return { ...field, facies };
  const covariance = field.covariance?.variance ? field.covariance : { model: "gaussian", length: rough(size[0] / 12) };
  return { ...field, facies, covariance: { ...covariance, nugget: 0 } };
}

/** With other materials, and nothing left that names one that is gone. */
export function withMaterials(facies: Facies, materials: Material[]): object {
  const isKept = (material: number): boolean => material < materials.length;
  const changed = { ...facies, materials };
  if (facies.geometry === "thresholded" && facies.proportions) {
    const { proportions } = facies;
    return { ...changed, proportions: materials.map((_, index) => proportions[index] ?? proportions.at(-1)) };
  }
  if (facies.geometry === "channels")
    return { ...changed, courses: facies.courses.map((one) => (isKept(one.material) ? one : { ...one, material: 1 })) };
  if (facies.geometry !== "snesim" || facies.image.source !== "painted") return changed;
  const rows = facies.image.rows.map((row) => row.replace(/\d/g, (digit) => (isKept(Number(digit)) ? digit : "0")));
  return { ...changed, image: { source: "painted", rows } };
}
