import { ChevronDown, ChevronUp } from "lucide-react";
import { type KeyboardEvent, lazy, type ReactNode, Suspense, useState } from "react";
import { groundwaterOf, isAlongColumn, meets } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { FaciesControls } from "../facies/FaciesControls.tsx";
import { PhysicsBar } from "../physics/PhysicsBar.tsx";
import { tryChange, useWorkbench } from "../state/workbench.ts";
import { ControlAt, Controls } from "./Control.tsx";
import { IconButton, TextInput } from "./inputs.tsx";
import { keysOf, slotAt, variantOf } from "./nodes.ts";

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

function Transport({ scenario }: { scenario: Scenario }): ReactNode {
  if (!scenario.model) return <p className="help">A solute needs flowing water. Switch on the flow first.</p>;
  if (!meets(scenario, "particles") && !meets(scenario, "solute"))
    return <p className="help">A solute needs steady flow. Switch off transient flow first, under Flow.</p>;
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
      {!meets(scenario, "field") && <ControlAt path={["grid"]} />}
      {!meets(scenario, "field") && <UnitNames scenario={scenario} />}
    </>
  );
}

const tabs = {
  Aquifer,
  Flow: lazy(() => import("../physics/FlowControls.tsx")),
  Transport,
  Model,
  Data: lazy(() => import("../observations/ObservationControls.tsx")),
  Method: lazy(() => import("./MethodControls.tsx")),
  Outputs: lazy(() => import("./OutputControls.tsx")),
};

function tabsFor(scenario: Scenario): (keyof typeof tabs)[] {
  const physics: (keyof typeof tabs)[] = [isAlongColumn(scenario) ? "Model" : "Flow"];
  if (meets(scenario, "field")) physics.unshift("Aquifer");
  if (!scenario.model || groundwaterOf(scenario)) physics.push("Transport");
  return [...physics, "Data", "Method", "Outputs"];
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
      <PhysicsBar />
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
