import type { ReactNode } from "react";
import { Select } from "../controls/inputs.tsx";
import { formatCount } from "../text/format.ts";
import { Setting } from "./parts.tsx";

const counts = [100, 400, 1600, 6400, 25_600];

/** How many samples the evidence takes. Each step halves its error. */
export function SampleCount({ value, onChange }: { value: number; onChange: (count: number) => void }): ReactNode {
  const options = Object.fromEntries([...counts, value].map((count) => [count, formatCount(count)]));
  return (
    <Setting name="Samples">
      <Select<string>
        label="Samples"
        value={`${value}`}
        options={options}
        onChange={(text) => onChange(Number(text))}
      />
    </Setting>
  );
}
