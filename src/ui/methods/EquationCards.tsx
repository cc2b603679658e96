import { Fragment, type ReactNode, useState } from "react";
import { figureLabel, indicatorOf, rankedModes } from "../../estimators/equations/labels.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import type { RunProps } from "../charts/ConvergenceCard.tsx";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import { Select } from "../controls/inputs.tsx";
import { change, changeView, problemsOf, showRace, useWorkbench } from "../state/workbench.ts";
import { capitalised, formatCount, formatNumber, formatPercent } from "../text/format.ts";
import { SobolCard } from "./RuleCards.tsx";

function indicatorFigure(name: string, values: number[], colours: Colours): Figure {
  const { label, isShare } = indicatorOf(name);
  return {
    data: [{ type: "bar", name: label, y: values, marker: { color: colours.line }, hoverinfo: "x+y" }],
    layout: chartLayout(colours, {
      showlegend: false,
      xaxis: { ...axis("Mode", colours), showgrid: false, dtick: Math.ceil(values.length / 10) },
      yaxis: { ...axis(capitalised(label), colours), ...(isShare && { tickformat: ".0%", hoverformat: ".1%" }) },
    }),
  };
}

function IndicatorCard({ ensemble, stale }: RunProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const { indicators = {} } = ensemble.diagnostics.equations ?? {};
  const names = Object.keys(indicators).filter((name) => indicators[name].length > 0);
  const name = names.find((one) => one === chosen) ?? names.at(0);
  if (name === undefined) return null;
  const [values, { meaning, isShare }] = [indicators[name], indicatorOf(name)];
  const [leader] = rankedModes(values);
  const options = Object.fromEntries(names.map((one) => [one, capitalised(indicatorOf(one).label)]));
  return (
    <ChartCard
      title="Which modes matter"
      aside={
        names.length > 1 && (
          <Select className="quiet" label="Indicator" value={name} options={options} onChange={setChosen} />
        )
      }
      figure={(colours) => indicatorFigure(name, values, colours)}
      stale={stale}
    >
      <p className="note">
        {meaning} Mode {leader} leads, with {(isShare ? formatPercent : formatNumber)(values[leader])}.
      </p>
    </ChartCard>
  );
}

/** The option that makes a method finer, at its next value, if the scenario can bear that. */
function refinementOf(scenario: Scenario): { key: string; value: number } | undefined {
  const { estimator } = scenario;
  const key = ["order", "degree"].find((option) => option in estimator);
  if (key === undefined) return undefined;
  const value = Number(estimator[key as keyof typeof estimator]) + 1;
  return problemsOf({ ...scenario, estimator: { ...estimator, [key]: value } }).length ? undefined : { key, value };
}

/** Takes the place of the chart of convergence: one solution has no history. */
function TrustCard({ scenario, ensemble, stale }: RunProps): ReactNode {
  const isChecked = useWorkbench(({ view }) => view.pinned && view.pinnedFollows);
  const finer = refinementOf(scenario);
  const figures = { linearSolves: ensemble.solves, ...ensemble.diagnostics.equations?.figures };
  function checkBySampling(): void {
    const estimator = { method: "mc", samples: 1000, seed: scenario.estimator.seed } as const;
    changeView({ pinned: { ...useWorkbench.getState().scenario, estimator }, pinnedFollows: true });
    scrollTo(0, 0);
  }
  return (
    <section className="card" aria-label="Can I trust it?" aria-busy={stale}>
      <header>
        <h2>Can I trust it?</h2>
      </header>
      <dl className="figures">
        {Object.entries(figures).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{capitalised(figureLabel(name))}</dt>
            <dd>{Number.isInteger(value) ? formatCount(value) : formatNumber(value)}</dd>
          </Fragment>
        ))}
      </dl>
      <p className="note">
        The statistics come from equations, and have no error bar. Their error is in what the equations leave out, which
        running longer does not mend. Heed the warnings, and see whether sampling agrees.
      </p>
      <div className="buttons">
        {finer && (
          <button type="button" disabled={stale} onClick={() => change(["estimator", finer.key], finer.value)}>
            Try {finer.key} {finer.value}
          </button>
        )}
        {!isChecked && (
          <button type="button" disabled={stale} onClick={checkBySampling}>
            Pin Monte Carlo beside it
          </button>
        )}
        <button type="button" onClick={showRace}>
          Race it against sampling
        </button>
      </div>
    </section>
  );
}

export default function EquationCards(props: RunProps): ReactNode {
  return (
    <>
      <TrustCard {...props} />
      <IndicatorCard {...props} />
      <SobolCard {...props} />
    </>
  );
}
