import type { Remote } from "comlink";
import { type ReactNode, useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Measurement } from "../../../estimators/release/options.ts";
import { type ReadingChoices, type ReadingColumn, readingColumns } from "../../../io/points/readings.ts";
import { NumberInput, Select } from "../../controls/inputs.tsx";
import { useErrand } from "../../state/useErrand.ts";
import { capitalised } from "../../text/format.ts";
import { Remarks, Setting } from "../parts.tsx";
import { PlacesInput } from "./PlacesInput.tsx";
import { spawn } from "./spawn.ts";
import type { ReleaseApi } from "./worker.ts";

export function FileButton({ onFile }: { onFile: (file: File) => void }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  function pick({ target }: { target: HTMLInputElement }): void {
    if (target.files?.[0]) onFile(target.files[0]);
    // So that the same file can be opened again, once it is mended.
    target.value = "";
  }
  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        Open your readings
      </button>
      <input ref={picker} type="file" hidden onChange={pick} />
    </>
  );
}

interface Props {
  file: File;
  /** With nothing, while the table leaves a question open. */
  onRead: (measurements?: Measurement[]) => void;
  onCancel?: () => void;
}

/** How a table is understood, with a control for each guess. */
export function OwnReadings({ file, onRead, onCancel }: Props): ReactNode {
  const [given, setGiven] = useState<ReadingChoices>({});
  const task = useCallback((api: Remote<ReleaseApi>) => api.read(file, given), [file, given]);
  const { result, failure } = useErrand(spawn, task);
  const report = useEffectEvent(onRead);
  useEffect(() => report(result?.needs.length === 0 ? result.measurements : undefined), [result]);

  function choose(changes: ReadingChoices): undefined {
    setGiven({ ...given, ...changes });
  }

  function column(role: ReadingColumn): ReactNode {
    const title = capitalised(readingColumns[role]);
    const names = Object.fromEntries(result?.columns.map((name, at) => [at, `${at + 1} ${name.slice(0, 30)}`]) ?? []);
    const none = role === "value" ? "A column for each sensor" : "No column";
    return (
      <Setting key={role} name={title}>
        <Select<string>
          label={`Column of ${readingColumns[role]}`}
          value={`${result?.choices[role] ?? "none"}`}
          options={{ ...names, none }}
          onChange={(value) => choose({ [role]: value === "none" ? null : Number(value) })}
        />
      </Setting>
    );
  }

  return (
    <section className="card release-card" aria-label="Your table">
      <header>
        <h2>{file.name}</h2>
        {onCancel && (
          <button type="button" className="small push" onClick={onCancel}>
            Cancel
          </button>
        )}
      </header>
      {result && (
        <div className="lab-settings typed-settings">
          {(Object.keys(readingColumns) as ReadingColumn[]).map(column)}
          {result.choices.x === null && (
            <PlacesInput places={result.choices.sensors} onChange={(sensors) => choose({ sensors })} />
          )}
          {result.choices.timeColumn === null && (
            <Setting name="Time of the snapshot">
              <NumberInput label="Time of the snapshot" value={given.time} onCommit={(time) => choose({ time })} />
            </Setting>
          )}
          <Setting name="Decimal mark">
            <Select
              label="Decimal mark"
              value={given.decimal ?? "shown"}
              options={{ shown: "As the numbers show", ".": "Point", ",": "Comma" }}
              onChange={(mark) => choose({ decimal: mark === "shown" ? undefined : mark })}
            />
          </Setting>
        </div>
      )}
      {result && <p className="note">{result.notes.join(" ")}</p>}
      <Remarks failure={failure ?? result?.needs.map(({ message }) => message).join(" ")} warnings={result?.warnings} />
    </section>
  );
}
