import type { ReactNode } from "react";
import { quantities, quantityOf } from "../../models/outputs.ts";
import { addOutput } from "../state/edits.ts";
import { hasQuantity } from "../state/selectors.ts";
import { useWorkbench } from "../state/workbench.ts";
import { Controls, Item } from "./Control.tsx";
import { firstValue } from "./firstValues.ts";
import { Select } from "./inputs.tsx";
import { childrenOf, methodOf, slotAt } from "./nodes.ts";

export default function OutputControls(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const slots = Object.keys(scenario.outputs).flatMap((name) => slotAt(scenario, ["outputs", name]) ?? []);
  const offered = quantities.filter((quantity) => hasQuantity(scenario, quantity));

  function add(quantity: string): void {
    const node = slots[0].node.oneOf?.find((one) => methodOf(one).name === quantity);
    if (node) addOutput(quantity, firstValue(scenario, node));
  }

  return (
    <>
      <p className="help">What is estimated. Each becomes a set of maps, or a chart.</p>
      {slots.map((slot) => {
        const name = String(slot.path[1]);
        const { title, description } = quantityOf(scenario.outputs[name]);
        return (
          <Item key={name} slot={slot} name={name} open={false}>
            <p className="help">{`${title}. ${description}`}</p>
            <Controls slots={childrenOf(slot)} />
          </Item>
        );
      })}
      <Select
        className="add-output"
        label="Add an output"
        value=""
        options={{ "": "Add an output…", ...Object.fromEntries(offered.map(({ name, title }) => [name, title])) }}
        onChange={(quantity: string) => add(quantity)}
      />
    </>
  );
}
