import type { ReactNode } from "react";
import { rounded } from "../../../definition/wording.ts";
import { numberListAdvice, readNumbers, TextInput } from "../../controls/inputs.tsx";
import { Setting } from "../parts.tsx";

export function PlacesInput({
  places = [],
  onChange,
}: {
  places?: number[];
  onChange: (places: number[]) => void;
}): ReactNode {
  function commit(text: string): string | undefined {
    const numbers = readNumbers(text);
    if (numbers.length === 0 || !numbers.every((x) => Math.abs(x) <= 1e20)) return numberListAdvice;
    if (numbers.length > 100) return "List at most 100 places";
    onChange(numbers);
    return undefined;
  }
  return (
    <Setting name="Sensors at">
      <TextInput label="Sensors at" value={places.map((x) => rounded(x, 6)).join(" ")} onCommit={commit} />
    </Setting>
  );
}
