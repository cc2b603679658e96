import { type ReactNode, useState } from "react";
import { isPosterior } from "../../estimators/estimators.ts";
import { type ExportFormat, exportFormats } from "../../io/export.ts";
import { cellCount, isSolid } from "../../math/grid.ts";
import { isAlongColumn } from "../../models/models.ts";
import { CheckList } from "../controls/choices.tsx";
import { NumberInput } from "../controls/inputs.tsx";
import { download } from "../state/files.ts";
import { remote, useResults, useStale } from "../state/results.ts";
import { useWorkbench } from "../state/workbench.ts";
import { formatCount, messageOf } from "../text/format.ts";
import { solvesInWords } from "../text/labels.ts";

/** Of all the realizations in one archive, which is built in memory. */
const mostValues = 2e7;

export default function Export(): ReactNode {
  const { scenario, view, problems } = useWorkbench();
  const ensemble = useResults((results) => results.ensemble);
  const stale = useStale("ensemble");
  const [formats, setFormats] = useState<ExportFormat[]>(["csv"]);
  const [count, setCount] = useState(1);
  const [{ busy, failure }, setProgress] = useState<{ busy?: boolean; failure?: string }>({});
  const most = Math.min(1000, Math.floor(mostValues / cellCount(scenario.grid)));

  async function save(what: string, archive: Promise<Uint8Array<ArrayBuffer>>): Promise<void> {
    setProgress({ busy: true });
    try {
      download(`${(scenario.title ?? "darcyscope").slice(0, 30)} ${what}`, "zip", await archive);
      setProgress({});
    } catch (error) {
      setProgress({ failure: messageOf(error) });
    }
  }

  function chooseCount(value = 1): string | undefined {
    if (!Number.isInteger(value) || value < 1 || value > most)
      return `From 1 to ${formatCount(most)}. The command line writes more.`;
    setCount(value);
    return undefined;
  }

  return (
    <>
      <h3>Results</h3>
      <p className="help">
        {ensemble && !stale
          ? `Every output, from ${solvesInWords(ensemble.solves, scenario)}${ensemble.done ? "" : " so far"}, in a zip file with the scenario.`
          : "There are no results yet."}
      </p>
      <CheckList
        options={exportFormats.map(({ name, title }) => [name, title])}
        chosen={formats}
        onChange={setFormats}
      />
      {isSolid(scenario.grid) && (
        <p className="help">ESRI ASCII and GeoTIFF hold one plane, so each layer gets a file.</p>
      )}
      <button
        type="button"
        className="primary"
        disabled={busy || stale || formats.length === 0}
        onClick={() => save("results", remote.zipResults(scenario, formats))}
      >
        Save results
      </button>

      {!isAlongColumn(scenario) && (
        <>
          <h3>Aquifers for MODFLOW 6</h3>
          <p className="help">
            K as array files, with the grid and the scenario, from realization {view.realization} on.
            {isPosterior(scenario.estimator) && " They are aquifers of the posterior, once its run has ended."}
          </p>
          <div className="inline-control">
            <NumberInput label="How many realizations" unit="realizations" value={count} onCommit={chooseCount} />
            <button
              type="button"
              disabled={busy || problems.length > 0 || (isPosterior(scenario.estimator) && (stale || !ensemble?.done))}
              onClick={() => save("aquifers", remote.zipRealizations(scenario, view.realization, count))}
            >
              Save aquifers
            </button>
          </div>
        </>
      )}

      <h3>Figures</h3>
      <p className="help">
        Each map and chart has its own PNG and SVG buttons.
        {isSolid(scenario.grid) && " A map's are of the slice on show."}
      </p>
      <p role="status">{busy && "Writing the files…"}</p>
      {failure && (
        <p className="banner error" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}
