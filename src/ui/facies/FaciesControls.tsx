import type { ReactNode } from "react";
import { ControlAt } from "../controls/Control.tsx";
import { slotAt } from "../controls/nodes.ts";
import { useWorkbench } from "../state/workbench.ts";

export function FaciesControls(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  return slotAt(scenario, ["field", "facies"]) && <ControlAt path={["field", "facies"]} />;
}
