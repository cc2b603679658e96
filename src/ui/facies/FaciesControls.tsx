import { lazy, type ReactNode, Suspense } from "react";
import { type Facies, geometries, geometryOf } from "../../fields/facies/facies.ts";
import { Field } from "../controls/fields.tsx";
import { Select } from "../controls/inputs.tsx";
import { slotAt } from "../controls/nodes.ts";
import { useWorkbench } from "../state/workbench.ts";

const FaciesOptions = lazy(() => import("./FaciesOptions.tsx"));

export function FaciesControls(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const [slot, { facies }] = [slotAt(scenario, ["field", "facies"]), scenario.field];
  if (!slot) return null;
  const geometry = facies && geometryOf(facies);
  const select = (
    <Select<Facies["geometry"] | "none">
      label="Facies"
      value={facies?.geometry ?? "none"}
      options={{ none: "None", ...Object.fromEntries(geometries.map(({ name, title }) => [name, title])) } as never}
      onChange={async (name) => (await import("./edits.ts")).chooseGeometry(name === "none" ? undefined : name)}
    />
  );
  const help = geometry && (
    <>
      {geometry.description} <cite>{geometry.citation}</cite>
    </>
  );
  return (
    <div className="group">
      <Field slot={slot} input={select} help={help} />
      <Suspense>
        {facies && <FaciesOptions key={facies.geometry} slot={slot} facies={facies} scenario={scenario} />}
      </Suspense>
    </div>
  );
}
