import { memo, type ReactNode, useState } from "react";
import type { ReleaseResult } from "../../../estimators/release/reconstruct.ts";
import { textFile } from "../../../io/files.ts";
import { fitLines, mixingRows, releaseLines, releaseRows } from "../../../io/tools/release.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import type { Colours, Figure } from "../../charts/plotly.ts";
import { Select } from "../../controls/inputs.tsx";
import { download } from "../../state/files.ts";
import { Table } from "../Table.tsx";
import { curvesOf, fitFigure, mixingFigure, releaseFigure, traceFigure } from "./figures.ts";

interface ChoiceProps<Item> {
  title: string;
  label: string;
  items: Item[];
  figure: (item: Item, colours: Colours) => Figure;
}

/** A chart of one of several things. */
function ChoiceCard<Item extends { name: string }>({ title, label, items, figure }: ChoiceProps<Item>): ReactNode {
  const [chosen, setChosen] = useState("0");
  const options = Object.fromEntries(items.map(({ name }, k) => [k, name]));
  const aside = items.length > 1 && <Select label={label} value={chosen} options={options} onChange={setChosen} />;
  return (
    <ChartCard title={title} aside={aside} figure={(colours) => figure(items[Number(chosen)], colours)} stale={false} />
  );
}

function Results({ result }: { result: ReleaseResult }): ReactNode {
  return (
    <div className="lab-cards">
      <ChartCard title="The release" figure={(colours) => releaseFigure(result, colours)} stale={false} />
      <ChoiceCard
        title="Fit to the readings"
        label="Curve"
        items={curvesOf(result)}
        figure={(curve, colours) => fitFigure(result, curve, colours)}
      />
      <section className="card release-card" aria-label="What was released">
        <Table label="Release" rows={releaseRows(result)} />
        <div className="lab-settings">
          {Object.entries({ release: releaseLines, fit: fitLines }).map(([name, lines]) => (
            <button key={name} type="button" onClick={() => download(name, "csv", textFile("", lines(result)).bytes)}>
              Save {name} as CSV
            </button>
          ))}
        </div>
      </section>
      <section className="card release-card" aria-label="How the chains mixed">
        <Table label="Chains" rows={mixingRows(result)} />
        <p className="note">
          Nothing keeps the release positive: where the band dips below 0, the readings say little.
        </p>
      </section>
      <ChoiceCard
        title="Traces"
        label="Traced number"
        items={result.chains.watched}
        figure={(watched, colours) => traceFigure(result, watched, colours)}
      />
      <ChartCard title="Autocorrelation time" figure={(colours) => mixingFigure(result, colours)} stale={false} />
    </div>
  );
}

/** Progress comes far more often than results do. */
export const ReleaseResults = memo(Results);
