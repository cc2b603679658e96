import "../../styles/methods.css";
import type { ReactNode } from "react";
import { textFile } from "../../../io/files.ts";
import { calibrationRows, historyLines, profileLines, runRows } from "../../../io/tools/pores.ts";
import type { PoreFrame } from "../../../models/pore/simulate.ts";
import { download } from "../../state/files.ts";
import { Table } from "../Table.tsx";

const files = { profiles: profileLines, porosity: historyLines };

export function PoreTables({ frames, frame }: { frames: PoreFrame[]; frame: PoreFrame }): ReactNode {
  return (
    <section className="card pore-tables" aria-label="Cost and error">
      <header>
        <h2>Cost and error</h2>
      </header>
      <Table label="Models" rows={runRows(frame)} />
      <p className="note">
        Porosity is that of the pore region.{" "}
        {frame.runs.length > 1
          ? "Errors are the largest differences from all-pore up to the time shown."
          : "Run all three models to measure their errors."}
      </p>
      {frame.calibration && (
        <>
          <Table label="Calibration" rows={calibrationRows(frame.calibration)} />
          <p className="note">
            The continuum's coefficients are fitted to pore-scale profiles of this packing before it clogs, at a
            porosity of {frame.porosity.toFixed(3)}.
          </p>
        </>
      )}
      <div className="lab-settings">
        {Object.entries(files).map(([name, lines]) => (
          <button key={name} type="button" onClick={() => download(name, "csv", textFile("", lines(frames)).bytes)}>
            Save {name} as CSV
          </button>
        ))}
      </div>
    </section>
  );
}
