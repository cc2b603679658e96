import type { ReactNode } from "react";
import { isSolid } from "../../math/grid.ts";
import { isAlongColumn, type Model } from "../../models/models.ts";
import { Switch } from "../controls/choices.tsx";
import { Select } from "../controls/inputs.tsx";
import { methodOf, slotAt } from "../controls/nodes.ts";
import { useWorkbench } from "../state/workbench.ts";
import { apply } from "./change.ts";

async function chooseModel(type: Model["type"]): Promise<void> {
  const { withModel } = await import("./models.ts");
  apply((scenario) => withModel(scenario, type));
}

async function chooseSolid(solid: boolean): Promise<void> {
  const { madePlanar, madeSolid } = await import("./dimensions.ts");
  if (solid !== isSolid(useWorkbench.getState().scenario.grid)) apply(solid ? madeSolid : madePlanar);
}

/** The two choices that all the tabs follow from. */
export function PhysicsBar(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const models = slotAt(scenario, ["model"])?.node.oneOf ?? [];
  const titles = Object.fromEntries(models.map((model) => [methodOf(model).name, model.title ?? ""]));
  return (
    <div className="physics-bar">
      <Select<string>
        label="Model"
        value={scenario.model?.type ?? ""}
        options={{ ...(!scenario.model && { "": "No flow: ln K alone" }), ...titles }}
        onChange={(type) => chooseModel(type as Model["type"])}
      />
      {!isAlongColumn(scenario) && <Switch label="3-D" checked={isSolid(scenario.grid)} onChange={chooseSolid} />}
    </div>
  );
}
