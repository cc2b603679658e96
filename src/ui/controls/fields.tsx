import { type ReactNode, useState } from "react";
import { clockOf } from "../../io/labels.ts";
import { unitOf } from "../../scenario/units.ts";
import { change, tryChange, useWorkbench } from "../state/workbench.ts";
import { capitalised, inWords } from "../text/format.ts";
import { NumberInput, numberListAdvice, readNumbers, Slider, TextInput } from "./inputs.tsx";
import { childOf, keyOf, type Slot } from "./nodes.ts";
import { spanOf } from "./spans.ts";

export function titleOf(slot: Slot): string {
  return slot.node.title ?? capitalised(inWords(keyOf(slot)));
}

function useUnit(slot: Slot): string {
  const { dimension } = slot.node;
  const isOnClock = dimension === "time" && (slot.path[0] === "outputs" || slot.path[0] === "observations");
  return useWorkbench(({ scenario }) => (isOnClock ? clockOf(scenario).unit : unitOf(dimension, scenario.units)));
}

interface FieldProps {
  slot: Slot;
  /** Beside the title. */
  input?: ReactNode;
  /** Between the title and the help. */
  children?: ReactNode;
  help?: ReactNode;
}

export function Field({ slot, input, children, help = slot.node.description }: FieldProps): ReactNode {
  return (
    <div className="field" data-key={slot.path.join(".")}>
      <div className="field-head">
        <span className="field-title">
          {titleOf(slot)} {slot.node.symbol && <var>{slot.node.symbol}</var>}
        </span>
        {input}
      </div>
      {children}
      {help && <p className="help">{help}</p>}
    </div>
  );
}

export function NumberField({ slot }: { slot: Slot }): ReactNode {
  const { scenario, id } = useWorkbench.getState();
  const value = slot.value as number | undefined;
  // A span that followed the value would slide away under the pointer, so it changes only when the value leaves it.
  const [kept, keep] = useState({ id, span: spanOf(scenario, slot) });
  const outside = kept.span && value !== undefined && (value < kept.span.low || value > kept.span.high);
  const span = kept.id !== id || !kept.span || outside ? spanOf(scenario, slot) : kept.span;
  if (kept.id !== id || span?.low !== kept.span?.low || span?.high !== kept.span?.high) keep({ id, span });

  const label = titleOf(slot);
  const input = (
    <NumberInput
      label={label}
      value={value}
      unit={useUnit(slot)}
      optional={slot.optional}
      onCommit={(number) => tryChange(slot.path, number)}
    />
  );
  return (
    <Field slot={slot} input={input}>
      {span && value !== undefined && (
        <Slider
          label={label}
          span={span}
          value={value}
          whole={slot.node.type === "integer"}
          onChange={(number) => change(slot.path, number)}
        />
      )}
    </Field>
  );
}

/** Two or three numbers that each deserve a slider. */
export function SliderPair({ slot, parts }: { slot: Slot; parts: string[] }): ReactNode {
  const given = parts.slice(0, (slot.value as unknown[]).length);
  return given.map((part, index) => {
    const child = childOf(slot, index);
    const description = index === given.length - 1 ? slot.node.description : undefined;
    const node = {
      ...child?.node,
      title: `${titleOf(slot).replace(/ies$/, "y").replace(/s$/, "")} ${part}`,
      description,
    };
    return child && <NumberField key={part} slot={{ ...child, node }} />;
  });
}

function Coordinates({ slot, label, unit }: { slot: Slot; label: string; unit: string }): ReactNode {
  const values = slot.value as number[];
  return (
    <span className="coordinates">
      {["x", "y", "z"].slice(0, values.length).map((axis, index) => (
        <NumberInput
          key={axis}
          label={`${label} ${axis}`}
          value={values[index]}
          unit={index === values.length - 1 ? unit : undefined}
          onCommit={(number) => tryChange([...slot.path, index], number)}
        />
      ))}
    </span>
  );
}

/** A point, or the two corners of a box. */
export function PlaceField({ slot }: { slot: Slot }): ReactNode {
  const [title, unit] = [titleOf(slot), useUnit(slot)];
  const corners = ["from", "to"].map((corner, index) => {
    const child = childOf(slot, index);
    return (
      child?.node.prefixItems && <Coordinates key={corner} slot={child} label={`${title} ${corner}`} unit={unit} />
    );
  });
  const input = corners[0] ? (
    <span className="corners">{corners}</span>
  ) : (
    <Coordinates slot={slot} label={title} unit={unit} />
  );
  return <Field slot={slot} input={input} />;
}

export function NumberListField({ slot }: { slot: Slot }): ReactNode {
  function commit(text: string): string | undefined {
    const numbers = readNumbers(text);
    if (numbers.some(Number.isNaN)) return numberListAdvice;
    return tryChange(slot.path, numbers.length || !slot.optional ? numbers : undefined);
  }
  const text = (slot.value as number[] | undefined)?.join("  ") ?? "";
  const input = (
    <TextInput label={titleOf(slot)} value={text} unit={useUnit(slot)} placeholder="none" onCommit={commit} />
  );
  return <Field slot={slot} input={input} />;
}

export function TextField({ slot }: { slot: Slot }): ReactNode {
  const commit = (text: string): string | undefined => tryChange(slot.path, text || undefined);
  const isLong = keyOf(slot) === "formula";
  const input = (
    <TextInput
      label={titleOf(slot)}
      className={isLong ? "long" : ""}
      value={String(slot.value ?? "")}
      onCommit={commit}
    />
  );
  return isLong ? <Field slot={slot}>{input}</Field> : <Field slot={slot} input={input} />;
}
