import type { ReactNode } from "react";
import {
  models,
  type Parameter,
  parameterNames,
  parameters,
  type SphereOptions,
  sphereProblems,
  usualTimeScales,
} from "../../../fields/sphere/options.ts";
import { Switch } from "../../controls/choices.tsx";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { capitalised } from "../../text/format.ts";
import { Setting } from "../parts.tsx";

export const usualSteps = 16;

const modelTitles = Object.fromEntries(Object.entries(models).map(([name, { title }]) => [name, title]));
const noParameters = Object.fromEntries(parameterNames.map((name) => [name, undefined]));
const resolutions = ["36 × 18", "72 × 36", "144 × 72", "240 × 120", "360 × 180"];

interface Props {
  options: SphereOptions;
  change: (changes: Partial<SphereOptions>) => void;
  children: ReactNode;
}

export function GlobeSettings({ options, change, children }: Props): ReactNode {
  const { model, longitudes, latitudes, steps, timeKernel } = options;
  const resolution = `${longitudes} × ${latitudes}`;

  function number(
    key: Parameter | "steps" | "timeStep" | "timeScale" | "doublings",
    title: string,
    usual?: number,
  ): ReactNode {
    function commit(value?: number): string | undefined {
      const problem = sphereProblems({ ...options, [key]: value }).find(({ path }) => path[0] === key);
      if (problem) return `${capitalised(problem.message)}.`;
      change({ [key]: value });
      return undefined;
    }
    const unit = key === "length" ? "rad" : undefined;
    return (
      <Setting key={key} name={title}>
        <NumberInput label={title} value={options[key] ?? usual} unit={unit} onCommit={commit} />
      </Setting>
    );
  }

  function choice(
    title: string,
    value: string,
    texts: Record<string, string>,
    changesFor: (value: string) => object,
  ): ReactNode {
    return (
      <Setting name={title}>
        <Select label={title} value={value} options={texts} onChange={(chosen) => change(changesFor(chosen))} />
      </Setting>
    );
  }

  return (
    <>
      <div className="lab-settings typed-settings">
        {choice("Covariance", model, modelTitles, (model) => ({ ...noParameters, model }))}
        {parameterNames
          .filter((name) => name in models[model].defaults)
          .map((name) => number(name, parameters[name].title, models[model].defaults[name]))}
        {choice(
          "Nodes",
          resolution,
          Object.fromEntries([...resolutions, resolution].map((text) => [text, text])),
          (text) => {
            const [longitudes, latitudes] = text.split("×").map(Number);
            return { longitudes, latitudes };
          },
        )}
        {children}
      </div>
      <div className="lab-settings typed-settings">
        <Switch label="In time" checked={steps > 0} onChange={(on) => change({ steps: on ? usualSteps : 0 })} />
        {steps > 0 && (
          <>
            {choice("Time kernel", timeKernel, { exponential: "Exponential", cauchy: "Cauchy" }, (timeKernel) => ({
              timeKernel,
            }))}
            {number("timeScale", "Time scale", usualTimeScales[timeKernel])}
            {number("steps", "Steps")}
            {number("timeStep", "Time step")}
            {timeKernel === "cauchy" && number("doublings", "Doublings")}
          </>
        )}
      </div>
    </>
  );
}
