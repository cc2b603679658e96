import { Dices, Flag, Timer } from "lucide-react";
import type { ReactNode } from "react";
import { isCollocation, isEnsemble, isEquationBased, isPosterior } from "../../estimators/estimators.ts";
import { meets } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { showDialog } from "../state/dialog.ts";
import { useSettings } from "../state/settings.ts";
import { change, showRace } from "../state/workbench.ts";
import { ControlAt } from "./Control.tsx";
import { Select } from "./inputs.tsx";

export default function MethodControls({ scenario }: { scenario: Scenario }): ReactNode {
  const backend = useSettings((settings) => settings.backend);
  const { estimator } = scenario;
  const isSampling = !isCollocation(estimator) && !isEquationBased(estimator);
  return (
    <>
      <ControlAt path={["estimator"]} />
      {!isSampling && scenario.field.generator.method === "kl" && <ControlAt path={["field", "generator", "modes"]} />}
      {isEnsemble(estimator) && (
        <p className="help">To stop at a chosen accuracy, use the chart “Have I run enough?”.</p>
      )}
      <div className="buttons">
        {isSampling && (
          <button type="button" onClick={() => change(["estimator", "seed"], estimator.seed + 1)}>
            <Dices size={15} /> Draw other {meets(scenario, "field") ? "aquifers" : "samples"}
          </button>
        )}
        {!isPosterior(estimator) && (
          <button type="button" onClick={showRace}>
            <Flag size={15} /> Which method is best here?
          </button>
        )}
      </div>
      <div className="field">
        <div className="field-head">
          <span className="field-title">Computed on</span>
          <Select
            label="Back end"
            value={backend}
            options={{ auto: "The best available", wasm: "Processor (WASM)", webgpu: "Graphics card (WebGPU)" }}
            onChange={(choice) => useSettings.setState({ backend: choice })}
          />
        </div>
        <p className="help">Both give the same aquifers. This is your choice alone: links leave it out.</p>
      </div>
      <div className="buttons">
        <button type="button" onClick={() => showDialog("Benchmark")}>
          <Timer size={15} /> Benchmark this device
        </button>
      </div>
      <ControlAt path={["precision"]} />
    </>
  );
}
