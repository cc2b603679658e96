import { range } from "d3-array";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { placeAt } from "../../gallery/starters.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { addTransport, append, place, remove } from "../state/edits.ts";
import type { Path } from "../state/paths.ts";
import { change, useWorkbench } from "../state/workbench.ts";
import { counted, itemName } from "../text/format.ts";
import { CovarianceCard } from "./CovarianceCard.tsx";
import { ChoiceField, MethodChoice, ShapeChoice, Switch } from "./choices.tsx";
import { Field, NumberField, NumberListField, PlaceField, SliderPair, TextField, titleOf } from "./fields.tsx";
import { firstValue, nextItem } from "./firstValues.ts";
import { IconButton } from "./inputs.tsx";
import { childOf, childrenOf, isNumeric, keyOf, type Node, type Slot, slotAt, variantOf } from "./nodes.ts";
import { choicesFor, isFolded, isRelevant, isSwitched, mostListed, pairParts } from "./presentation.ts";
import { HeldSwitch, Switched } from "./switches.tsx";

function scenario(): Scenario {
  return useWorkbench.getState().scenario;
}

export function Controls({ slots }: { slots: Slot[] }): ReactNode {
  const shown = slots.filter((slot) => isRelevant(scenario(), slot));
  const controls = (some: Slot[]): ReactNode => some.map((slot) => <Control key={keyOf(slot)} slot={slot} />);
  const folded = shown.filter(isFolded);
  return (
    <>
      {controls(shown.filter((slot) => !isFolded(slot)))}
      {folded.length > 0 && (
        <details className="more">
          <summary>{folded.map(titleOf).join(", ")}</summary>
          {controls(folded)}
        </details>
      )}
    </>
  );
}

export function Item({
  slot,
  name,
  open,
  children,
}: {
  slot: Slot;
  name: string;
  open: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="item">
      <details open={open}>
        <summary>{name}</summary>
        {children}
      </details>
      <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => remove(slot.path)} />
    </div>
  );
}

function List({ slot, item }: { slot: Slot; item: Node }): ReactNode {
  const { length } = (slot.value ?? []) as unknown[];
  const noun = titleOf(slot).replace(/s$/, "");
  // The newest are those that the user has just placed, and wants to edit.
  const listed = range(Math.max(0, length - mostListed), length);
  const items = listed.flatMap((index) => childOf(slot, index) ?? []);
  const tool = ({ wells: "well", data: "borehole", zones: "higher", rechargeAreas: "recharge" } as const)[keyOf(slot)];
  const add = (): void =>
    tool ? place(tool, placeAt(scenario(), [0.5, 0.5])) : append(slot.path, nextItem(scenario(), slot, item));
  return (
    <>
      <Field slot={slot} input={<IconButton icon={Plus} label={`Add a ${noun.toLowerCase()}`} onClick={add} />} />
      {length > mostListed && <p className="help">The first {length - mostListed} are in the scenario's text.</p>}
      {items.map((one) => (
        <Item key={keyOf(one)} slot={one} name={itemName(noun, Number(keyOf(one)), length)} open={length <= 2}>
          <Controls slots={childrenOf(one)} />
          {tool === "well" && <HeldSwitch slot={one} />}
        </Item>
      ))}
    </>
  );
}

/** One number or one an axis; one number or a map; a head or an inflow. */
function Shapes({ slot }: { slot: Slot }): ReactNode {
  const { anyOf = [], ...words } = slot.node;
  const { path, value } = slot;
  const shape = variantOf(slot.node, value);
  if (anyOf.every(({ properties }) => properties))
    return <ShapeChoice slot={slot}>{<Controls slots={childrenOf(slot)} />}</ShapeChoice>;
  const axes = anyOf.find(({ prefixItems }) => prefixItems)?.prefixItems?.slice(0, scenario().grid.cells.length);
  const toggle = (split: boolean): void => change(path, split ? axes?.map(() => value) : (value as number[])[0]);
  if (shape?.items && !axes)
    return <Field slot={slot} help={`A map of ${counted((value as []).length, "value")}, from the scenario's text.`} />;
  return (
    <>
      <Control slot={{ ...slot, node: { ...words, ...(shape ?? anyOf[0]) } }} />
      {axes && (
        <Switch
          label={keyOf(slot) === "stage" ? "Differs along the river" : "Differs by direction"}
          checked={Array.isArray(value)}
          onChange={toggle}
        />
      )}
    </>
  );
}

function Group({ slot }: { slot: Slot }): ReactNode {
  const isSolute = keyOf(slot) === "solute";
  function toggle(on: boolean): void {
    if (!on) remove(slot.path);
    else if (isSolute) addTransport();
    else change(slot.path, firstValue(scenario(), slot.node));
  }
  const present = slot.value !== undefined;
  const onOff = slot.optional && <Switch label={titleOf(slot)} unlabelled checked={present} onChange={toggle} />;
  return (
    <div className="group">
      {slot.node.oneOf ? <MethodChoice slot={slot} /> : <Field slot={slot} input={onOff} />}
      <Controls slots={childrenOf(slot)} />
      {keyOf(slot) === "covariance" && <CovarianceCard />}
    </div>
  );
}

/** The control for any key, chosen by its schema. A new method's options need nothing added here. */
export function Control({ slot }: { slot: Slot }): ReactNode {
  const { node, value } = slot;
  const [choices, parts] = [choicesFor(scenario(), slot), pairParts[keyOf(slot)]];
  if (choices) return <ChoiceField slot={slot} choices={choices} />;
  if (node.anyOf) return <Shapes slot={slot} />;
  if (node.oneOf || node.properties) return <Group slot={slot} />;
  if (isSwitched(scenario(), slot))
    return (
      <Switched slot={slot}>
        <Control slot={{ ...slot, optional: false }} />
      </Switched>
    );
  if (isNumeric(node)) return <NumberField slot={slot} />;
  if (node.type === "string") return <TextField slot={slot} />;
  if (node.type === "boolean") {
    const onOff = (
      <Switch label={titleOf(slot)} unlabelled checked={value === true} onChange={(on) => change(slot.path, on)} />
    );
    return <Field slot={slot} input={onOff} />;
  }
  if (node.prefixItems && value) return parts ? <SliderPair slot={slot} parts={parts} /> : <PlaceField slot={slot} />;
  if (node.items?.properties) return <List slot={slot} item={node.items} />;
  if (node.items && isNumeric(node.items)) return <NumberListField slot={slot} />;
  return <Field slot={slot} help="Set in the scenario's text." />;
}

export function ControlAt({ path }: { path: Path }): ReactNode {
  const slot = slotAt(
    useWorkbench((workbench) => workbench.scenario),
    path,
  );
  return slot ? <Control slot={slot} /> : <p className="help">This scenario has no key “{path.join(".")}”.</p>;
}
