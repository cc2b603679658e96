import type { ReactNode } from "react";
import { Select } from "../controls/inputs.tsx";
import { usePointer } from "../state/pointer.ts";
import { useWorkbench } from "../state/workbench.ts";
import { chosenQuantity, placeableIn } from "./edits.ts";

export default function ObservedChoice(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const wanted = usePointer(({ observed }) => observed);
  return (
    <Select
      label="What is observed"
      value={chosenQuantity(scenario, wanted)}
      options={Object.fromEntries(placeableIn(scenario).map(({ name, title }) => [name, title]))}
      onChange={(observed) => usePointer.setState({ observed })}
    />
  );
}
