import type { ReactNode } from "react";
import type { Problem } from "../../../definition/errors.ts";
import {
  coefficientNames,
  type PoreNumber,
  type PoreOptions,
  poreNumbers,
  poreProblems,
  poreRegion,
  poreSchema,
  scaleTitles,
} from "../../../models/pore/options.ts";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { Setting } from "../parts.tsx";

const main: PoreNumber[] = ["porosity", "radius", "from", "to", "time"];
const others: PoreNumber[][] = [
  ["diffusion", "reaction", "uptake", "solubility", "solidVolume"],
  ["length", "width", "spacing", "coarsening", "seed", "frames"],
  [...coefficientNames],
];

export function refusalOf({ path, message }: Problem): string {
  return `${poreNumbers[path[0] as PoreNumber].title}: ${message}.`;
}

interface Props {
  options: PoreOptions;
  change: (changes: Partial<PoreOptions>) => void;
  children: ReactNode;
}

export function PoreSettings({ options, change, children }: Props): ReactNode {
  const [from, to] = poreRegion(options);
  const shown = { ...options, from, to };

  function number(key: PoreNumber): ReactNode {
    const { title } = poreNumbers[key];
    // Only its own bounds, so that settings which depend on each other can be changed one at a time.
    function commit(value?: number): string | undefined {
      const changed = { ...options, [key]: value };
      if (!poreSchema.safeParse(changed).success) return refusalOf(poreProblems(changed)[0]);
      change({ [key]: value });
      return undefined;
    }
    const fitted = key.startsWith("effective") && { optional: true, placeholder: "fitted" };
    return (
      <Setting key={key} name={title}>
        <NumberInput label={title} value={shown[key]} onCommit={commit} {...fitted} />
      </Setting>
    );
  }

  return (
    <>
      <div className="lab-settings">
        <Setting name="Model">
          <Select
            label="Model"
            value={options.model}
            options={{ all: "All three", ...scaleTitles }}
            onChange={(model) => change({ model })}
          />
        </Setting>
        <Setting name="Start">
          <Select
            label="Start"
            value={options.start}
            options={{ mixing: "A meets B", inlet: "A alone, from the west" }}
            onChange={(start) => change({ start })}
          />
        </Setting>
        <button type="button" onClick={() => change({ seed: (options.seed + 1) % Number.MAX_SAFE_INTEGER })}>
          Another packing
        </button>
        {children}
      </div>
      <div className="lab-settings typed-settings">{main.map(number)}</div>
      <details className="pore-settings">
        <summary>Chemistry, particles and coefficients</summary>
        {others.map((row) => (
          <div key={row[0]} className="lab-settings typed-settings">
            {row.map(number)}
          </div>
        ))}
      </details>
    </>
  );
}
