import { Fragment, type ReactNode } from "react";
import { isEnsemble } from "../../estimators/estimators.ts";
import type {
  CurveSummary,
  DistributionSummary,
  NumberSummary,
  Summary,
} from "../../estimators/statistics/summaries.ts";
import { clockOf } from "../../io/labels.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { useResults } from "../state/results.ts";
import { changeView } from "../state/workbench.ts";
import { formatWithin } from "../text/answer.ts";
import { capitalised, formatCount, formatNumber, formatPercent, formatTo, inWords } from "../text/format.ts";
import { axisTitle, outputPhrase, outputUnit, withUnit } from "../text/labels.ts";
import { ChartCard } from "./ChartCard.tsx";
import { curveFigure, distributionFigure } from "./figures.ts";
import type { Colours, Figure } from "./plotly.ts";

const curveValues: Record<string, string | undefined> = { breakthrough: "Concentration", waterCutCurve: "Water cut" };

export function valueLabel(scenario: Scenario, output: Output): string {
  const label = curveValues[output.quantity] ?? quantityOf(output).title;
  return axisTitle(label, outputUnit(scenario, output));
}

export function meanInWords({ mean, standardError }: DistributionSummary, unit: string): string {
  if (Number.isNaN(mean)) return "none";
  if (standardError === undefined) return withUnit(formatNumber(mean, 6), unit);
  return withUnit(`${formatTo(mean, standardError / 3)} ± ${formatNumber(standardError, 2)}`, unit);
}

export function Figures({ summary, unit }: { summary: DistributionSummary; unit: string }): ReactNode {
  const [low, median, high] = [summary.low, summary.median, summary.high].map((value) => formatWithin(summary, value));
  return (
    <dl className="figures">
      <dt>
        {summary.never ? "Mean of the arrivals" : "Mean"}
        {summary.standardError !== undefined && " ± standard error"}
      </dt>
      <dd>{meanInWords(summary, unit)}</dd>
      <dt>5% · median · 95%</dt>
      <dd>{`${low} · ${median} · ${high}`}</dd>
    </dl>
  );
}

/** Left out where the chart's title already says it. */
function OutputName({ name, output }: { name: string; output: Output }): ReactNode {
  const said = inWords(output.quantity).includes(inWords(name));
  return !said && <span className="output-name">{name}</span>;
}

export interface OutputCardProps<Kind = Summary> {
  name: string;
  scenario: Scenario;
  summary: Kind;
  pinned?: Kind;
  stale: boolean;
  /** More for the chart, and more figures under it. */
  adorn?: (figure: Figure, colours: Colours) => Figure;
  children?: ReactNode;
}

function NumberCard(props: OutputCardProps<NumberSummary>): ReactNode {
  const { name, scenario, summary, pinned, stale, adorn = (figure) => figure, children } = props;
  const output = scenario.outputs[name];
  const unit = outputUnit(scenario, output);
  const options = { label: valueLabel(scenario, output), limits: output.thresholds, pinned };
  const { extremes } = summary;
  const neverShare = formatPercent(summary.never / summary.count);
  const fates = Object.entries(summary.fates ?? {}).filter(([, count]) => count > 0);
  return (
    <ChartCard
      title={capitalised(outputPhrase(output, scenario))}
      aside={<OutputName name={name} output={output} />}
      figure={(colours) => adorn(distributionFigure(summary, options, colours), colours)}
      stale={stale}
    >
      {Number.isNaN(summary.median) ? (
        <p className="note">This method gives no statistics here. The warnings say why.</p>
      ) : (
        <Figures summary={summary} unit={unit} />
      )}
      {children}
      <dl className="figures">
        {summary.exceedances.slice(0, 4).map(({ threshold, probability, interval }) => (
          <Fragment key={threshold}>
            <dt>Chance above {withUnit(formatNumber(threshold, 8), unit)}</dt>
            <dd>{formatPercent(probability) + (interval ? ` (${interval.map(formatPercent).join(" to ")})` : "")}</dd>
          </Fragment>
        ))}
        {pinned && <dt>Change of the mean from the pinned run</dt>}
        {pinned && <dd>{withUnit(formatNumber(summary.mean - pinned.mean), unit)}</dd>}
        {summary.never > 0 && <dt>Never arrive</dt>}
        {summary.never > 0 && (
          <dd>{isEnsemble(scenario.estimator) ? `${formatCount(summary.never)} (${neverShare})` : neverShare}</dd>
        )}
        {fates.length > 0 && <dt>Particles</dt>}
        {fates.length > 0 && (
          <dd>{fates.map(([fate, count]) => `${formatCount(count)} ${inWords(fate)}`).join(", ")}</dd>
        )}
        {extremes && <dt>Show the realization with the</dt>}
        {extremes && (
          <dd>
            {(["lowest", "highest"] as const).map((end) => (
              <button
                key={end}
                type="button"
                className="link"
                onClick={() => changeView({ realization: extremes[end] })}
              >
                {end}
              </button>
            ))}
          </dd>
        )}
      </dl>
    </ChartCard>
  );
}

/** The limits that other outputs set on the same water. */
function limitsOn({ outputs }: Scenario, curve: Output): number[] {
  if (curve.quantity !== "breakthrough") return curve.thresholds ?? [];
  const peaks = Object.values(outputs).filter(
    (other) => other.quantity === "peak" && other.well === curve.well && other.side === curve.side,
  );
  return [curve, ...peaks].flatMap(({ thresholds = [] }) => thresholds);
}

function CurveCard(props: OutputCardProps<CurveSummary>): ReactNode {
  const { name, scenario, summary, pinned, stale, adorn = (figure) => figure, children } = props;
  const output = scenario.outputs[name];
  const replayed = useResults(({ member, ensemble }) => (member?.revision === ensemble?.revision ? member : undefined));
  const member =
    replayed && replayed.layer.stage !== "Prior" && Object.hasOwn(replayed.curves, name) ? replayed : undefined;
  const extras: Parameters<typeof curveFigure>[1] = {
    labels: [axisTitle(clockOf(scenario).title, clockOf(scenario).unit), valueLabel(scenario, output)],
    limits: limitsOn(scenario, output),
    member: member && { index: member.index, values: member.curves[name] },
    pinned,
  };
  return (
    <ChartCard
      title={capitalised(outputPhrase(output, scenario))}
      aside={<OutputName name={name} output={output} />}
      figure={(colours) => adorn(curveFigure(summary, extras, colours), colours)}
      stale={stale}
    >
      <p className="note">
        At each time, the bands hold the middle 50% and 90% of the outcomes.
        {member && ` No. ${member.index} is the realization on show.`}
        {extras.limits.length > 0 && " The level dotted line is the limit."}
      </p>
      {children}
    </ChartCard>
  );
}

export function OutputCard({ summary, pinned, ...shared }: OutputCardProps): ReactNode {
  return summary.kind === "number" ? (
    <NumberCard {...shared} summary={summary} pinned={pinned?.kind === "number" ? pinned : undefined} />
  ) : (
    <CurveCard {...shared} summary={summary} pinned={pinned?.kind === "curve" ? pinned : undefined} />
  );
}
