import type { ReactNode } from "react";
import type { CurveSummary, NumberSummary } from "../../estimators/statistics/summaries.ts";
import { OutputCard, type OutputCardProps } from "../charts/outputCards.tsx";
import { useResults } from "../state/results.ts";
import { formatWithin } from "../text/answer.ts";
import { formatPercent } from "../text/format.ts";
import { FigureList, type Row } from "./FigureList.tsx";
import { withPriorAndTruth } from "./figures.ts";
import { useTruth } from "./truth.ts";

function narrowing(width: number, priorWidth: number): Row[] {
  const share = width / priorWidth;
  return Number.isFinite(share) && Number.isFinite(priorWidth)
    ? [["Prior's 90% range left", formatPercent(share)]]
    : [];
}

function numberRows(summary: NumberSummary, prior?: NumberSummary, truth?: number): Row[] {
  const rows: Row[] = [];
  if (prior) {
    const quantiles = [prior.low, prior.median, prior.high].map((value) => formatWithin(prior, value));
    rows.push(
      ["The same for the prior", quantiles.join(" · ")],
      ...narrowing(summary.high - summary.low, prior.high - prior.low),
    );
  }
  if (truth !== undefined) {
    const isHeld = truth >= summary.low && truth <= summary.high;
    rows.push(["Truth", `${formatWithin(summary, truth)}, ${isHeld ? "within" : "outside"} the 90% range`]);
  }
  return rows;
}

/** Summed over the times. */
function bandWidth({ outer: [low, high] }: CurveSummary): number {
  return high.reduce((sum, value, point) => sum + value - low[point], 0);
}

/** An output's card, with what it was before the observations, and a twin experiment's truth. */
export default function ForecastCard(props: OutputCardProps): ReactNode {
  const { name, summary } = props;
  const prior = useResults(({ ensemble }) => ensemble?.posterior?.prior[name]);
  const revealed = useTruth();
  const truth = summary.kind === "number" ? revealed?.numbers[name] : revealed?.curves[name];
  const rows =
    summary.kind === "number"
      ? numberRows(summary, prior as NumberSummary | undefined, truth as number | undefined)
      : prior?.kind === "curve" && narrowing(bandWidth(summary), bandWidth(prior));
  return (
    <OutputCard {...props} adorn={(figure, colours) => withPriorAndTruth(figure, summary, { prior, truth }, colours)}>
      <FigureList rows={rows || []} />
    </OutputCard>
  );
}
