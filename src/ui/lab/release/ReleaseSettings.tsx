import type { ReactNode } from "react";
import type { Problem } from "../../../definition/errors.ts";
import { type CaseName, caseTitles } from "../../../estimators/release/cases.ts";
import {
  type ReleaseInput,
  type ReleaseNumber,
  releaseNumbers,
  releaseProblems,
  releaseSchema,
  withDefaults,
} from "../../../estimators/release/options.ts";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { Setting } from "../parts.tsx";
import { PlacesInput } from "./PlacesInput.tsx";

const main: ReleaseNumber[] = ["length", "velocity", "dispersion", "rate", "equilibrium", "error", "smoothing"];
const sampler: ReleaseNumber[] = ["samples", "chains", "leapfrogs", "stepSize", "jitter", "seed"];
const automatic: ReleaseNumber[] = ["smoothing", "steps", "stepSize"];

const choices = {
  acceleration: {
    title: "Acceleration",
    options: { cholesky: "A₁, Cholesky", fourier: "A₂, Fourier", none: "None: plain HMC" },
  },
  ends: { title: "Ends", options: { clean: "Clean water enters", open: "No gradient", periodic: "A ring" } },
  observe: { title: "The twin reads", options: { curves: "Breakthrough curves", snapshot: "One snapshot" } },
};

const subjects: Record<string, { title: string }> = {
  ...releaseNumbers,
  sensors: { title: "Sensors" },
  measurements: { title: "Your readings" },
};

export function refusalOf({ path, message }: Problem): string {
  return `${subjects[path[0]]?.title ?? path[0]}: ${message}.`;
}

interface Props {
  input: ReleaseInput;
  change: (changes: ReleaseInput) => void;
  onCase: (name: CaseName) => void;
  children: ReactNode;
}

export function ReleaseSettings({ input, change, onCase, children }: Props): ReactNode {
  const shown = withDefaults(input);
  const cases: Record<string, string> = { ...caseTitles, ...(input.measurements && { own: "Your readings" }) };
  const hasCurves = shown.observe === "curves";

  function number(key: ReleaseNumber): ReactNode {
    const { title } = releaseNumbers[key];
    // Only its own bounds, so that settings which depend on each other can be changed one at a time.
    function commit(value?: number): string | undefined {
      const changes = { [key]: value };
      if (!releaseSchema.safeParse(changes).success) return refusalOf(releaseProblems(changes)[0]);
      change(changes);
      return undefined;
    }
    return (
      <Setting key={key} name={title}>
        <NumberInput
          label={title}
          value={shown[key]}
          onCommit={commit}
          optional
          placeholder={automatic.includes(key) ? "auto" : ""}
        />
      </Setting>
    );
  }

  function choice(key: keyof typeof choices): ReactNode {
    const { title, options } = choices[key];
    return (
      <Setting name={title}>
        <Select<string>
          label={title}
          value={shown[key]}
          options={options}
          onChange={(value) => change({ [key]: value })}
        />
      </Setting>
    );
  }

  return (
    <>
      <div className="lab-settings">
        <Setting name="Case">
          <Select
            label="Case"
            value={input.measurements ? "own" : `${shown.case}`}
            options={cases}
            onChange={(name) => onCase(name as CaseName)}
          />
        </Setting>
        {choice("acceleration")}
        {children}
      </div>
      <div className="lab-settings typed-settings">{main.map(number)}</div>
      <details className="release-settings">
        <summary>{input.measurements ? "Grid and sampler" : "Twin, grid and sampler"}</summary>
        {!input.measurements && (
          <div className="lab-settings typed-settings">
            {choice("observe")}
            {hasCurves && <PlacesInput places={shown.sensors} onChange={(sensors) => change({ sensors })} />}
            {hasCurves && number("readings")}
            {number("time")}
            {number("peak")}
          </div>
        )}
        <div className="lab-settings typed-settings">
          {choice("ends")}
          {number("cells")}
          {shown.ends !== "periodic" && number("steps")}
        </div>
        <div className="lab-settings typed-settings">{sampler.map(number)}</div>
      </details>
    </>
  );
}
