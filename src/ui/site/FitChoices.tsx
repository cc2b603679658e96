import type { ReactNode } from "react";
import { fittedModels } from "../../fields/covariance/models.ts";
import type { ModelName } from "../../fields/variography/family.ts";
import { NumberInput, Select } from "../controls/inputs.tsx";
import { methodNames } from "./figures.ts";
import { Labelled } from "./parts.tsx";
import type { Fitting } from "./protocol.ts";

const models = {
  best: "The best fit",
  ...Object.fromEntries(fittedModels.map(({ name, title }) => [name, title])),
} as Record<ModelName | "best", string>;
const krigings = { ordinary: "Ordinary", simple: "Simple: mean known", linear: "With a linear trend" };
const shapes = { round: "The same all round", oval: "Differs by direction" };

interface Props {
  fitting: Fitting;
  /** Of length. */
  unit: string;
  choose: (changes: Partial<Fitting>) => undefined;
}

export function FitChoices({ fitting, unit, choose }: Props): ReactNode {
  function select<Value extends string>(
    label: string,
    value: Value,
    options: Record<Value, string>,
    changes: (value: Value) => Partial<Fitting>,
  ): ReactNode {
    return (
      <Labelled label={label}>
        <Select label={label} value={value} options={options} onChange={(next) => choose(changes(next))} />
      </Labelled>
    );
  }
  return (
    <div className="labelled-row">
      {select("Model", fitting.model ?? "best", models, (name) => ({ model: name === "best" ? undefined : name }))}
      {select("Fitted by", fitting.method, methodNames, (method) => ({ method }))}
      {select("Correlation", fitting.anisotropic ? "oval" : "round", shapes, (shape) => ({
        anisotropic: shape === "oval",
      }))}
      {select("Kriging", fitting.kriging, krigings, (kriging) => ({ kriging }))}
      <Labelled label="Measurement error">
        <NumberInput
          label="Measurement error"
          value={fitting.error}
          unit="in ln"
          onCommit={(error = 0) => (error < 0 ? "A standard deviation cannot be negative" : choose({ error }))}
        />
      </Labelled>
      <Labelled label="Bins">
        <NumberInput
          label="Bins"
          value={fitting.bins}
          placeholder="15"
          optional
          onCommit={(bins) => choose({ bins })}
        />
      </Labelled>
      <Labelled label="Largest distance">
        <NumberInput
          label="Largest distance"
          value={fitting.cutoff}
          unit={unit}
          placeholder="⅓ of the diagonal"
          optional
          onCommit={(cutoff) => choose({ cutoff })}
        />
      </Labelled>
    </div>
  );
}
