import "./observations.css";
import { type ReactNode, useState } from "react";
import type { SmootherDiagnostics } from "../../estimators/posterior/esmda/diagnostics.ts";
import { quantityOf } from "../../models/outputs.ts";
import { unitOf } from "../../scenario/units.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import type { RunProps } from "../charts/ConvergenceCard.tsx";
import { Select } from "../controls/inputs.tsx";
import { formatCount, formatNumber, formatPercent } from "../text/format.ts";
import { axisTitle, outputUnit, withUnit } from "../text/labels.ts";
import { ChainCards } from "./ChainCards.tsx";
import { FigureList, type Row } from "./FigureList.tsx";
import { fitFigure, misfitFigure } from "./figures.ts";

/** One quantity at a time, since each has a unit of its own. */
function FitCard({ scenario, ensemble: { posterior, done }, stale }: RunProps): ReactNode {
  const [wanted, setWanted] = useState<string>();
  const [shown, setShown] = useState<"values" | "misses">("misses");
  const { observations = [] } = scenario;
  const chosen = observations.find(({ quantity }) => quantity === wanted) ?? observations.at(0);
  if (!posterior || !chosen) return null;
  const titles = Object.fromEntries(observations.map((one) => [one.quantity, quantityOf(one).title]));
  const fits = posterior.fit
    .map((fit, index) => ({ ...fit, index, isExplained: fit.isExplained || !done }))
    .filter(({ index }) => observations[index].quantity === chosen.quantity);
  const title = titles[chosen.quantity];
  const label = axisTitle(shown === "misses" ? `${title} − observed` : title, outputUnit(scenario, chosen));
  const { misfit } = posterior;
  return (
    <ChartCard
      title="Fit to the observations"
      figure={(colours) => fitFigure(fits, label, shown === "misses", colours)}
      stale={stale}
    >
      <div className="buttons">
        {Object.keys(titles).length > 1 && (
          <Select label="Observed quantity" value={chosen.quantity as string} options={titles} onChange={setWanted} />
        )}
        <Select
          label="What the fit shows"
          value={shown}
          options={{ misses: "Less the observed value", values: "The values" }}
          onChange={setShown}
        />
      </div>
      <p className="note">Bars reach two standard deviations, or two errors, to each side. A good misfit is about 1.</p>
      <FigureList
        rows={[
          [
            "Misfit: prior · posterior",
            [misfit.prior, misfit.posterior].map((value) => formatNumber(value, 2)).join(" · "),
          ],
        ]}
      />
    </ChartCard>
  );
}

function SmootherCard({ smoother, scenario, stale }: RunProps & { smoother: SmootherDiagnostics }): ReactNode {
  const { members, misfits, radius, keptSpread, effectiveSize, isCollapsed } = smoother;
  const rows: Row[] = [
    ["Members", formatCount(members)],
    ["Worth, in independent draws", formatCount(effectiveSize)],
    ["Unrelated variance kept", formatPercent(keptSpread) + (isCollapsed ? ": collapsed" : "")],
    ["Localisation radius", radius ? withUnit(formatNumber(radius), unitOf("length", scenario.units)) : "none"],
  ];
  return (
    <ChartCard title="The smoother's steps" figure={(colours) => misfitFigure(misfits, colours)} stale={stale}>
      <p className="note">At the dotted line, the members miss the observations by as much as their errors.</p>
      <FigureList rows={rows} />
    </ChartCard>
  );
}

export default function PosteriorCards(run: RunProps): ReactNode {
  const { smoother, chains } = run.ensemble.diagnostics;
  return (
    <>
      <FitCard {...run} />
      {smoother && <SmootherCard {...run} smoother={smoother} />}
      {chains && <ChainCards chains={chains} stale={run.stale} />}
    </>
  );
}
