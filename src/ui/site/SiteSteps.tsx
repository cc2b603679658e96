import { type ReactNode, useCallback, useState } from "react";
import type { ReadOptions } from "../../io/site/file.ts";
import { type Grid, spacing } from "../../math/grid.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { Select } from "../controls/inputs.tsx";
import { Working } from "../controls/Working.tsx";
import { counted, formatNumber } from "../text/format.ts";
import { withUnit } from "../text/labels.ts";
import { type SiteTask, useSiteErrand } from "./errand.ts";
import { FitStep } from "./FitStep.tsx";
import { planFigure } from "./figures.ts";
import { MeanFieldStep } from "./MeanFieldStep.tsx";
import { Messages, SampleNote, Step } from "./parts.tsx";
import type { Preview, Reading } from "./protocol.ts";
import { ReadingChoices } from "./ReadingChoices.tsx";
import { FirstRows, LeftOutRows } from "./Rows.tsx";

function gridInWords(grid: Grid, unit = ""): string {
  const widths = new Set(spacing(grid).map((width) => formatNumber(width, 4)));
  return `${grid.cells.join(" × ")} cells of ${withUnit([...widths].join(" × "), unit)}`;
}

function Contents({ preview, stale }: { preview: Preview; stale: boolean }): ReactNode {
  const { grid, units, notes } = preview;
  return (
    <div className="site-contents" data-kind={preview.kind}>
      <div>
        {preview.kind === "table" && <FirstRows preview={preview} />}
        {preview.kind === "table" && <LeftOutRows preview={preview} />}
        <ul className="note" aria-label="Notes">
          {[...new Set(notes)].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      </div>
      {grid && (
        <ChartCard
          title={`Grid: ${gridInWords(grid, units?.length)}`}
          figure={(colours) => planFigure(preview, grid, colours)}
          stale={stale}
        >
          {preview.kind === "table" && <SampleNote drawn={preview.drawn.length} of={preview.points} />}
        </ChartCard>
      )}
    </div>
  );
}

function FileChoices({ preview, reread }: { preview: Preview; reread: (changes: ReadOptions) => void }): ReactNode {
  const { sheets, sheet = "", eitherKind, kind } = preview;
  const kinds = { table: "As boreholes", grid: "As a grid" };
  return (
    <>
      {sheets && (
        <Select
          label="Sheet"
          value={sheet}
          options={Object.fromEntries(sheets.map((name) => [name, name]))}
          onChange={(name) => reread({ sheet: name, kind: undefined })}
        />
      )}
      {eitherKind && (
        <Select
          className="quiet"
          label="Read as"
          value={kind}
          options={kinds}
          onChange={(as) => reread({ kind: as })}
        />
      )}
    </>
  );
}

/** From one file to a scenario. */
export function SiteSteps({ file }: { file: File }): ReactNode {
  const [reading, setReading] = useState<Reading>({ file, options: {}, chosen: {} });
  const task: SiteTask<[Reading, Preview]> = useCallback(
    async (api) => [reading, await api.preview(reading)],
    [reading],
  );
  const errand = useSiteErrand(task);
  // The second step works on what the preview shows, which is a moment behind the choices.
  const [previewed, preview] = errand.result ?? [];
  const reread = (options: ReadOptions): void => setReading({ file, options, chosen: {} });
  const found = preview?.kind === "table" && `${counted(preview.points, "point")} from ${counted(preview.rows, "row")}`;
  return (
    <>
      <section aria-label="Reading">
        <Step number={1} title="Check how it is read">
          <p className="muted">
            <b>{file.name}</b>
            {preview && ` is ${preview.format}${found && preview.grid ? `: ${found}` : ""}`}
          </p>
          {preview && (
            <FileChoices preview={preview} reread={(changes) => reread({ ...reading.options, ...changes })} />
          )}
          <Working errand={errand} doing="Reading" />
        </Step>
        <Messages lines={[errand.failure]} error />
        {errand.failure && Object.keys(reading.options).length > 0 && (
          <button type="button" onClick={() => reread({})}>
            Read it as before
          </button>
        )}
        {preview && (
          <>
            <ReadingChoices
              preview={preview}
              chosen={reading.chosen}
              choose={(changes) => setReading({ ...reading, chosen: { ...reading.chosen, ...changes } })}
            />
            <Contents preview={preview} stale={errand.busy} />
          </>
        )}
      </section>
      <fieldset className="second-step" disabled={errand.busy}>
        {previewed && preview?.kind === "table" && <FitStep reading={previewed} preview={preview} />}
        {previewed && preview?.kind === "grid" && <MeanFieldStep reading={previewed} preview={preview} />}
      </fieldset>
    </>
  );
}
