import type { ReactNode } from "react";
import * as z from "zod";
import type { Way } from "../../../fields/generators/eigenpairs/terms.ts";
import { kl } from "../../../fields/generators/kl.ts";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { Setting } from "../parts.tsx";
import { basisTitles, wayTitles } from "./names.ts";

export const waySchema = z.object(kl.options).pick({ modes: true, eigenpairs: true, basis: true, terms: true });

export function WaySettings({ way, onChange }: { way: Way; onChange: (way: Way) => void }): ReactNode {
  const { modes, eigenpairs, basis = "legendre", terms } = way;
  const hasTerms = eigenpairs !== "matrix" && eigenpairs !== "closedForm";

  function commit(changes: Partial<Way>): string | undefined {
    const { data } = waySchema.safeParse({ ...way, ...changes });
    if (!data) return "Write a whole number from 1 to 1000";
    onChange(data);
  }

  return (
    <>
      <Setting name="Eigenpairs">
        <Select
          label="Way of finding eigenpairs"
          value={eigenpairs}
          options={wayTitles}
          onChange={(chosen) => onChange({ modes, eigenpairs: chosen })}
        />
      </Setting>
      {eigenpairs === "galerkin" && (
        <Setting name="Basis">
          <Select
            label="Basis shown"
            value={basis}
            options={basisTitles}
            onChange={(name) => commit({ basis: name })}
          />
        </Setting>
      )}
      <Setting name="Modes">
        <NumberInput label="Modes shown" value={modes} onCommit={(value) => commit({ modes: value })} />
      </Setting>
      {hasTerms && (
        <Setting name="Terms an axis">
          <NumberInput
            label="Terms an axis shown"
            optional
            placeholder="auto"
            value={terms}
            onCommit={(value) => commit({ terms: value })}
          />
        </Setting>
      )}
    </>
  );
}
