import { type Facies, type FaciesOf, materialsOf } from "../../fields/facies/facies.ts";
import { rough } from "../../gallery/starters.ts";
import { append } from "../state/edits.ts";
import { restructure } from "../state/restructure.ts";
import { freeName } from "../state/selectors.ts";
import { useWorkbench } from "../state/workbench.ts";
import { fieldWith, withMaterials } from "./starters.ts";

/** The first materials come with a map of their probability, and a map of one that is gone goes with it. */
function changeField(field: object, materials: number): void {
  const { scenario } = useWorkbench.getState();
  const outputs: [string, object][] = Object.entries(scenario.outputs).filter(
    ([, output]) => output.quantity !== "facies" || output.material < materials,
  );
  const added = materials > 0 && materialsOf(scenario.field.facies).length === 0 && freeName(scenario, "facies");
  if (added) outputs.push([added, { quantity: "facies" }]);
  if (outputs.length === 0) outputs.push(["logK", { quantity: "logK" }]);
  restructure({ ...scenario, field, outputs: Object.fromEntries(outputs) });
}

export function chooseGeometry(geometry: Facies["geometry"] | undefined): void {
  const { scenario } = useWorkbench.getState();
  const { facies: _facies, ...plain } = scenario.field;
  changeField(geometry ? fieldWith(geometry, scenario) : plain, geometry && geometry !== "zinnHarvey" ? 2 : 0);
}

/** Adds or takes away at the end of the list. A new material conducts better than the last. */
export function setMaterialCount(facies: Facies, count: number): void {
  const before = materialsOf(facies);
  const materials = Array.from({ length: count }, (_, index) => before[index] ?? { mean: before[index - 1].mean + 1 });
  changeField({ ...useWorkbench.getState().scenario.field, facies: withMaterials(facies, materials) }, count);
}

/** Half way between the northernmost channel and the north side. */
export function addCourse({ courses }: FaciesOf<"channels">): void {
  const { origin, size } = useWorkbench.getState().scenario.grid;
  const [{ centre, width }, north] = [courses[courses.length - 1], origin[1] + size[1]];
  const gap = north - Math.max(...centre) - width / 2;
  const course = { centre: [Number((north - gap / 2).toPrecision(12))], width: rough(Math.min(width, gap / 2)) };
  append(["field", "facies", "courses"], course);
}

/** Such an image has two materials. */
export function chooseDrawnImage(facies: FaciesOf<"snesim">, source: string): void {
  const changed = { ...facies, image: { source }, materials: facies.materials.slice(0, 2) };
  changeField({ ...useWorkbench.getState().scenario.field, facies: changed }, 2);
}
