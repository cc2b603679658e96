import type { ReactNode } from "react";
import { type GeneratorChoice, generatorSchema } from "../../../engine/inspect/subject.ts";
import { generators } from "../../../fields/generators/generators.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import { Switch } from "../../controls/choices.tsx";
import { titleOf } from "../../controls/fields.tsx";
import { NumberInput, numberListAdvice, readNumbers, Select, TextInput } from "../../controls/inputs.tsx";
import { childrenOf, isNumeric, keyOf, type Slot, slotAt } from "../../controls/nodes.ts";
import { choicesFor, isRelevant } from "../../controls/presentation.ts";
import { withValue } from "../../state/paths.ts";
import { useWorkbench } from "../../state/workbench.ts";
import { Setting } from "../parts.tsx";

/** The view leaves boreholes out. */
const forBoreholes = ["conditioning", "normalScores"];

interface OptionProps {
  scenario: Scenario;
  slot: Slot;
  label: string;
  /** Returns why the value is refused, if it is. */
  set: (value: unknown) => string | undefined;
}

function OptionInput({ scenario, slot, label, set }: OptionProps): ReactNode {
  const [{ node, value, optional }, choices] = [slot, choicesFor(scenario, slot)];
  if (choices) {
    const options = { ...(optional && { "": "None" }), ...Object.fromEntries(choices) };
    const choose = (text: string): unknown => set(choices.find(([choice]) => `${choice}` === text)?.[0]);
    return <Select<string> label={label} value={`${value ?? ""}`} options={options} onChange={choose} />;
  }
  if (node.type === "boolean") return <Switch label={label} unlabelled checked={value === true} onChange={set} />;
  if (isNumeric(node)) return <NumberInput label={label} value={value as number} optional={optional} onCommit={set} />;
  function commit(text: string): string | undefined {
    const numbers = readNumbers(text);
    if (numbers.some(Number.isNaN)) return numberListAdvice;
    return set(numbers.length > 1 || (numbers.length === 1 && node.type === "array") ? numbers : numbers[0]);
  }
  return <TextInput label={label} value={[value ?? []].flat().join("  ")} placeholder="none" onCommit={commit} />;
}

interface Props {
  /** Tells its inputs from the other generator's. */
  name: string;
  generator: GeneratorChoice;
  onChange: (generator: GeneratorChoice) => void;
}

export function MethodSelect({ name, generator, onChange }: Props): ReactNode {
  const options = Object.fromEntries(generators.map(({ name, title }) => [name, title]));
  const choose = (method: string): void => onChange(generatorSchema.parse({ method }));
  return <Select<string> label={name} value={generator.method} options={options} onChange={choose} />;
}

/** A generator's options, from its schema. The workbench's own controls can only change the scenario. */
export function GeneratorSettings({ name, generator, onChange }: Props): ReactNode {
  const own = useWorkbench((workbench) => workbench.scenario);
  const scenario = { ...own, field: { ...own.field, data: [], kriging: "simple" as const, generator } };
  const slot = slotAt(scenario, ["field", "generator"]);
  const options = (slot ? childrenOf(slot) : []).filter(
    (option) => isRelevant(scenario, option) && !forBoreholes.includes(keyOf(option)),
  );
  function set(key: string, value: unknown): string | undefined {
    const { data, error } = generatorSchema.safeParse(withValue(generator, [key], value));
    if (data) onChange(data);
    return error?.issues[0].message;
  }
  return (
    <div className="lab-settings">
      {options.map((option) => (
        <Setting key={keyOf(option)} name={titleOf(option)}>
          <OptionInput
            scenario={scenario}
            slot={option}
            label={`${name}: ${titleOf(option)}`}
            set={(value) => set(keyOf(option), value)}
          />
        </Setting>
      ))}
    </div>
  );
}
