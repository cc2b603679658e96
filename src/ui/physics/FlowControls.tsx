import { Dice5, Grid3x3, SlidersHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import { isSolid } from "../../math/grid.ts";
import { isTransient } from "../../models/groundwater/schema.ts";
import { groundwaterOf, meets, plumbingOf } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { Controls } from "../controls/Control.tsx";
import { Switch } from "../controls/choices.tsx";
import { Field } from "../controls/fields.tsx";
import { keyOf, keysOf, type Slot, slotAt } from "../controls/nodes.ts";
import { changeLab } from "../lab/options.ts";
import { addFlow, remove } from "../state/edits.ts";
import { apply, type Change } from "./change.ts";
import { withFiveSpot } from "./floods.ts";
import { type Aquifer, withCompressibility, withTransience, withWaterTable } from "./groundwater.ts";

const ofTransience = ["storage", "initialHead", "timeTolerance"];

interface KindProps {
  heading: Slot;
  checked: boolean;
  changeOf: (scenario: Aquifer, on: boolean) => Change;
  slots: Slot[];
}

function Kind({ heading, checked, changeOf, slots }: KindProps): ReactNode {
  const toggle = (on: boolean): void => apply((scenario) => changeOf(scenario as Aquifer, on));
  return (
    <div className="kind">
      <Field
        slot={heading}
        input={<Switch label={heading.node.title ?? ""} unlabelled checked={checked} onChange={toggle} />}
      />
      {checked && <Controls slots={slots} />}
    </div>
  );
}

function Kinds({ scenario }: { scenario: Aquifer }): ReactNode {
  const { model } = scenario;
  const stores = [model.storage, model.unconfined?.specificYield, model.compressible].filter(Boolean).length;
  // The last store of water goes only with the switch, which also takes the outputs' times.
  const held = (slot: Slot): Slot =>
    stores === 1 && slot.value && ["storage", "specificYield"].includes(keyOf(slot))
      ? { ...slot, optional: false }
      : slot;
  const kind = (key: "unconfined" | "compressible", changeOf: KindProps["changeOf"]): ReactNode => (
    <Kind
      heading={slotAt(scenario, ["model", key]) as Slot}
      checked={model[key] !== undefined}
      changeOf={changeOf}
      slots={keysOf(scenario, ["model", key], []).map(held)}
    />
  );
  const node = {
    title: "Transient flow",
    description: "Heads change with time. Particles and solute need steady flow.",
  };
  return (
    <>
      <Kind
        heading={{ path: ["model"], node, value: model, optional: true }}
        checked={isTransient(model)}
        changeOf={withTransience}
        slots={ofTransience.flatMap((key) => slotAt(scenario, ["model", key]) ?? []).map(held)}
      />
      {kind("unconfined", withWaterTable)}
      {(model.compressible || (isTransient(model) && !model.unconfined)) && kind("compressible", withCompressibility)}
    </>
  );
}

function MultiscaleLinks({ isFlood }: { isFlood: boolean }): ReactNode {
  function show(page: string): void {
    changeLab({ page });
    scrollTo(0, 0);
  }
  return (
    <div className="buttons">
      <button type="button" onClick={() => show("basis")}>
        <Grid3x3 size={15} /> Compare multiscale solvers
      </button>
      {!isFlood && (
        <button type="button" onClick={() => show("separated")}>
          <SlidersHorizontal size={15} /> Vary K with a slider
        </button>
      )}
    </div>
  );
}

export default function FlowControls({ scenario }: { scenario: Scenario }): ReactNode {
  const toggle = (on: boolean): void => (on ? addFlow() : remove(["model"]));
  const model = groundwaterOf(scenario);
  const apart = model ? ["solute", "unconfined", "compressible", ...ofTransience] : [];
  return (
    <>
      <Switch label="Solve for the flow" checked={scenario.model !== undefined} onChange={toggle} />
      {meets(scenario, "twoPhase") && (
        <div className="buttons">
          <button type="button" title="Four injectors round a producer" onClick={() => apply(withFiveSpot)}>
            <Dice5 size={15} /> Lay out a five-spot
          </button>
        </div>
      )}
      {model && <Kinds scenario={{ ...scenario, model }} />}
      <Controls
        slots={keysOf(scenario, ["model"], ["wells", "rivers", "rechargeAreas", "viscosity", "residual"], apart)}
      />
      {plumbingOf(scenario) && !isSolid(scenario.grid) && <MultiscaleLinks isFlood={!model} />}
    </>
  );
}
