import { Fragment, lazy, type ReactNode, Suspense } from "react";
import type { Diagnostics } from "../../engine/types.ts";
import type { FluidDiagnostics } from "../../models/audit.ts";
import { useResults, useStale } from "../state/results.ts";
import { useWorkbench } from "../state/workbench.ts";
import { capitalised, counted, formatNumber, inWords } from "../text/format.ts";
import type { Ensemble } from "../worker/protocol.ts";
import { ChartCard } from "./ChartCard.tsx";
import { ConvergenceCard } from "./ConvergenceCard.tsx";
import { residualFigure } from "./figures.ts";
import { OutputCard } from "./outputCards.tsx";

const LevelCards = lazy(() => import("../methods/LevelCards.tsx"));
const RuleCards = lazy(() => import("../methods/RuleCards.tsx"));
const EquationCards = lazy(() => import("../methods/EquationCards.tsx"));
const CdfCard = lazy(() => import("./CdfCard.tsx"));
const ForecastCard = lazy(() => import("../observations/ForecastCard.tsx"));
const PosteriorCards = lazy(() => import("../observations/PosteriorCards.tsx"));

/** A scenario may have hundreds of probes. Exports hold them all. */
const mostCharts = 24;

function SolverCard(): ReactNode {
  const member = useResults((results) => results.member);
  const stale = useStale("member");
  if (!member?.residuals.length) return null;
  const { residuals, index, layer } = member;
  return (
    <ChartCard title="Flow solver" figure={(colours) => residualFigure(residuals, colours)} stale={stale}>
      <p className="note">
        {layer.stage ? `${layer.stage} realization` : "Realization"} {index} took{" "}
        {counted(residuals.length - 1, "iteration")} to balance the water in every cell.
      </p>
    </ChartCard>
  );
}

/** Whatever figures the methods report, so that a new method's appear without a change here. */
function rowsOf(figures: Diagnostics | object, prefix = ""): [string, string][] {
  return Object.entries(figures).flatMap(([key, value]): [string, string][] => {
    const name = `${prefix}${inWords(key)}`;
    if (value === undefined) return [];
    if (Array.isArray(value)) return [[name, value.join(" × ")]];
    if (typeof value === "object") return rowsOf(value, `${name}: `);
    return [[name, typeof value === "number" ? formatNumber(value, 4) : String(value)]];
  });
}

/** Ensemble means. In steady flow the terms are volumes per time. */
function fluidRows(fluid: string, figures?: FluidDiagnostics): [string, string][] {
  if (!figures) return [];
  const { massBalance, worstImbalance } = figures;
  return rowsOf({ ...massBalance, "balance, off at worst by": worstImbalance }, `${fluid} `);
}

function ChecksCard({ ensemble, stale }: { ensemble: Ensemble; stale: boolean }): ReactNode {
  // The first five have cards of their own.
  const {
    multilevel: _multilevel,
    collocation: _collocation,
    equations: _equations,
    chains: _chains,
    smoother: _smoother,
    water,
    oil,
    ...checks
  } = ensemble.diagnostics;
  return (
    <section className="card" aria-label="Checks on this run" aria-busy={stale}>
      <header>
        <h2>Checks on this run</h2>
      </header>
      {[ensemble.backendDetail, ...ensemble.warnings].map((line) => (
        <p key={line} className="note">
          {line}
        </p>
      ))}
      <dl className="figures">
        {[
          ...rowsOf({ ...checks, timeSteps: water?.meanSteps }),
          ...fluidRows("water", water),
          ...fluidRows("oil", oil),
        ].map(([name, value]) => (
          <Fragment key={name}>
            <dt>{capitalised(name)}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}

export default function Charts(): ReactNode {
  const { ensemble, ensembleScenario } = useResults();
  const { units } = useWorkbench((workbench) => workbench.scenario);
  const pinnedOutputs = useWorkbench(({ view }) => view.pinned?.outputs);
  const isRevealed = useWorkbench(({ view }) => view.twin?.revealed);
  const stale = useStale("ensemble");
  if (!ensemble || !ensembleScenario) return null;
  const scenario = { ...ensembleScenario, units };
  const summaries = Object.entries(ensemble.summaries);
  const Card = ensemble.posterior || isRevealed ? ForecastCard : OutputCard;
  const run = { scenario, ensemble, stale };
  return (
    <div className="charts">
      <Suspense>
        {ensemble.diagnostics.multilevel && <LevelCards {...run} />}
        {ensemble.diagnostics.collocation && <RuleCards {...run} />}
      </Suspense>
      {summaries.slice(0, mostCharts).map(([name, summary]) => {
        const alike = pinnedOutputs?.[name]?.quantity === scenario.outputs[name].quantity;
        const pinned = alike ? ensemble.pinned?.summaries[name] : undefined;
        return (
          <Suspense key={name}>
            <Card {...{ name, scenario, stale, summary, pinned }} />
          </Suspense>
        );
      })}
      {summaries.length > mostCharts && (
        <p className="note">{counted(summaries.length - mostCharts, "more output")} can be had by export.</p>
      )}
      <Suspense>{ensemble.posterior && <PosteriorCards {...run} />}</Suspense>
      <Suspense>{ensemble.cdf && <CdfCard cdf={ensemble.cdf} scenario={scenario} stale={stale} />}</Suspense>
      <Suspense>{ensemble.diagnostics.equations ? <EquationCards {...run} /> : <ConvergenceCard {...run} />}</Suspense>
      <SolverCard />
      <ChecksCard ensemble={ensemble} stale={stale} />
    </div>
  );
}
