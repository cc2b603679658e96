import { ChevronDown, ChevronUp } from "lucide-react";
import { type KeyboardEvent, lazy, type ReactNode, Suspense, useState } from "react";
import { meets } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { FaciesControls } from "../facies/FaciesControls.tsx";
import { addFlow, remove } from "../state/edits.ts";
import type { Path } from "../state/paths.ts";
import { tryChange, useWorkbench } from "../state/workbench.ts";
import { ControlAt, Controls } from "./Control.tsx";
import { Switch } from "./choices.tsx";
import { IconButton, TextInput } from "./inputs.tsx";
import { childrenOf, keyOf, type Slot, slotAt, variantOf } from "./nodes.ts";
import { OutputControls } from "./OutputControls.tsx";

/** An object's keys, with some brought to the front and some left to another tab. */
function keysOf(scenario: Scenario, path: Path, first: string[], elsewhere: string[] = []): Slot[] {
  const slot = slotAt(scenario, path);
  const slots = slot ? childrenOf(slot).filter((child) => !elsewhere.includes(keyOf(child))) : [];
  const rank = (child: Slot): number => (first.includes(keyOf(child)) ? first.indexOf(keyOf(child)) : first.length);
  return slots.sort((one, other) => rank(one) - rank(other));
}

function UnitNames({ scenario: { units } }: { scenario: Scenario }): ReactNode {
  const names = typeof units === "object" ? units : {};
  return (
    <div className="field">
      <span className="field-title">Units</span>
      <div className="unit-names">
        {(["length", "time", "mass"] as const).map((base) => (
          <TextInput
            key={base}
            label={`Unit of ${base}`}
            placeholder={base}
            value={names[base] ?? ""}
            onCommit={(text) => tryChange(["units"], { ...names, [base]: text || undefined })}
          />
        ))}
      </div>
      <p className="help">Only labels: nothing is converted. {typeof units === "string" && `Now: ${units}`}</p>
    </div>
  );
}

function Aquifer({ scenario }: { scenario: Scenario }): ReactNode {
  return (
    <>
      <Controls slots={keysOf(scenario, ["field"], ["covariance"], ["facies"])} />
      <FaciesControls />
      <ControlAt path={["grid"]} />
      <UnitNames scenario={scenario} />
    </>
  );
}

function Flow({ scenario }: { scenario: Scenario }): ReactNode {
  const toggle = (on: boolean): void => (on ? addFlow() : remove(["model"]));
  return (
    <>
      <Switch label="Solve for the flow" checked={scenario.model !== undefined} onChange={toggle} />
      <Controls slots={keysOf(scenario, ["model"], ["wells"], ["solute"])} />
    </>
  );
}

function Transport({ scenario }: { scenario: Scenario }): ReactNode {
  if (!scenario.model) return <p className="help">A solute needs flowing water. Switch on the flow first.</p>;
  return <ControlAt path={["model", "solute"]} />;
}

function Model({ scenario }: { scenario: Scenario }): ReactNode {
  const slot = slotAt(scenario, ["model"]);
  const { title, description, citation } = (slot && variantOf(slot.node, slot.value)) ?? {};
  return (
    <>
      <p className="help">
        <b>{title}.</b> {description} <cite>{citation}</cite>
      </p>
      <Controls slots={keysOf(scenario, ["model"], [])} />
      <ControlAt path={["grid"]} />
      <UnitNames scenario={scenario} />
    </>
  );
}

const tabs = {
  Aquifer,
  Flow,
  Transport,
  Model,
  Method: lazy(() => import("./MethodControls.tsx")),
  Outputs: OutputControls,
};

function tabsFor(scenario: Scenario): (keyof typeof tabs)[] {
  return [
    ...(meets(scenario, "field") ? (["Aquifer", "Flow", "Transport"] as const) : (["Model"] as const)),
    "Method",
    "Outputs",
  ];
}

export function ControlPanel(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const names = tabsFor(scenario);
  const [wanted, choose] = useState(names[0]);
  const chosen = Math.max(0, names.indexOf(wanted));
  // Only a narrow screen folds the panel away.
  const [open, setOpen] = useState(false);
  const Tab = tabs[names[chosen]];

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLElement>): void {
    const step = { ArrowLeft: names.length - 1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = (chosen + step) % names.length;
    choose(names[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  }

  return (
    <div className="control-panel" data-open={open}>
      <div className="tabs">
        <div role="tablist" aria-label="Steps of the work" onKeyDown={onKeyDown}>
          {names.map((name, index) => (
            <button
              key={name}
              type="button"
              role="tab"
              aria-selected={index === chosen}
              tabIndex={index === chosen ? 0 : -1}
              onClick={() => {
                choose(name);
                setOpen(true);
              }}
            >
              {name}
            </button>
          ))}
        </div>
        <IconButton
          className="fold"
          icon={open ? ChevronDown : ChevronUp}
          label={open ? "Hide the controls" : "Show the controls"}
          onClick={() => setOpen(!open)}
        />
      </div>
      <div className="tab-panel" role="tabpanel" aria-label={names[chosen]}>
        <Suspense>
          <Tab scenario={scenario} />
        </Suspense>
      </div>
    </div>
  );
}
