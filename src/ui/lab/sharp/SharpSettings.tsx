import type { ReactNode } from "react";
import {
  denoiserTitles,
  methodTitles,
  mostIterations,
  type SharpOptions,
  sharpSchema,
} from "../../../estimators/sharp/options.ts";
import { Switch } from "../../controls/choices.tsx";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { Setting } from "../parts.tsx";

interface Props {
  options: SharpOptions;
  onChange: (changes: Partial<SharpOptions>) => void;
}

export function SharpSettings({ options, onChange }: Props): ReactNode {
  function typed(key: "weight" | "iterations" | "twin", name: string, advice: string, none?: string): ReactNode {
    function commit(value?: number): string | undefined {
      if (!sharpSchema.shape[key].safeParse(value).success) return advice;
      onChange({ [key]: value });
    }
    return (
      <Setting name={name}>
        <NumberInput
          label={name}
          value={options[key]}
          onCommit={commit}
          {...(none && { optional: true, placeholder: none })}
        />
      </Setting>
    );
  }

  return (
    <>
      <Setting name="Method">
        <Select
          label="Method of the sharp map"
          value={options.method}
          options={methodTitles}
          onChange={(method) => onChange({ method, denoiser: "variation", geology: false })}
        />
      </Setting>
      {options.method === "consensus" && (
        <>
          <Setting name="Denoiser">
            <Select
              label="Denoiser"
              value={options.denoiser}
              options={denoiserTitles}
              onChange={(denoiser) => onChange({ denoiser })}
            />
          </Setting>
          <Switch
            label="Geology: expect west–east channels"
            checked={options.geology}
            onChange={(geology) => onChange({ geology })}
          />
        </>
      )}
      {typed(
        "weight",
        "Weight",
        "Write a number from 0.000001 to a million, or nothing to fit the data to their errors",
        "auto",
      )}
      {typed("iterations", "Iterations", `Write a whole number from 1 to ${mostIterations}`)}
      {typed(
        "twin",
        "Twin's seed",
        "Write a whole number from 0 to a billion, or nothing to use the observed values",
        "none",
      )}
    </>
  );
}
