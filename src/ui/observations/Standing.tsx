import "./observations.css";
import { Dices, Eye, EyeOff, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { isPosterior, methodOf } from "../../estimators/estimators.ts";
import type { View } from "../../gallery/view.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { IconButton } from "../controls/inputs.tsx";
import { useResults, useStale } from "../state/results.ts";
import { hasMaps, leadingNumber } from "../state/selectors.ts";
import { changeView, edit, useWorkbench } from "../state/workbench.ts";
import { answerOf, formatWithin } from "../text/answer.ts";
import { counted, formatPercent } from "../text/format.ts";
import { outputPhrase, outputUnit, withUnit } from "../text/labels.ts";
import type { Ensemble } from "../worker/protocol.ts";
import { learning } from "./edits.ts";
import { flagsOf } from "./flags.ts";
import { useIsJudged, useRevealing, useTruth } from "./truth.ts";
import { changeTwin, useTwinReadings } from "./twin.ts";

/** The answer at the top of the page, as it was without the observations. */
function priorInWords({ posterior }: Ensemble, scenario: Scenario): string {
  const name = leadingNumber(scenario);
  const prior = name === undefined ? undefined : posterior?.prior[name];
  if (name === undefined || prior?.kind !== "number") return "";
  const output = scenario.outputs[name];
  const { figure, claim } = answerOf(output, prior, scenario, prior.count);
  if (claim.startsWith("chance")) return `Without them the chance was ${figure}.`;
  const range = withUnit(
    `${formatWithin(prior, prior.low)} and ${formatWithin(prior, prior.high)}`,
    outputUnit(scenario, output),
  );
  return `Without them the median was ${figure}, and 90% lay between ${range}.`;
}

function Verdict({ count }: { count: number }): ReactNode {
  const { ensemble, ensembleScenario } = useResults();
  const stale = useStale("ensemble");
  const { units } = useWorkbench((workbench) => workbench.scenario);
  const isStopped = useWorkbench(({ problems, huge }) => problems.length > 0 || huge !== undefined);
  const hasFailed = useResults(({ failure, revision }) => failure?.revision === revision);
  const observations = counted(count, "observation");
  if (isStopped || hasFailed) return <p>There is no posterior for {observations} yet.</p>;
  if (stale || !ensemble?.done || !ensembleScenario)
    return <p>Learning from {observations}. This is not yet the posterior.</p>;
  const flags = flagsOf(ensemble);
  if (flags.length === 0)
    return <p>{`Given ${observations}. ${priorInWords(ensemble, { ...ensembleScenario, units })}`}</p>;
  return (
    <>
      <p className="flags" role="alert">
        <TriangleAlert size={15} /> Do not trust this posterior. {flags.join(" ")}
      </p>
      <button
        type="button"
        className="link"
        onClick={() => document.getElementById("warnings")?.scrollIntoView({ block: "center" })}
      >
        Why, and what to do
      </button>
    </>
  );
}

function Learning({ scenario }: { scenario: Scenario }): ReactNode {
  const { length } = scenario.observations ?? [];
  const place = hasMaps(scenario) ? "with the tool Observe, or under Data" : "under Data";
  if (length === 0) return <p>There are no observations yet. Add some {place}.</p>;
  if (isPosterior(scenario.estimator)) return <Verdict count={length} />;
  return (
    <>
      <p>
        This is the prior: {methodOf(scenario.estimator).title} does not use the{" "}
        {length > 1 ? counted(length, "observation") : "observation"}.
      </p>
      <button type="button" className="primary" onClick={() => edit(learning(scenario))}>
        Learn from {length > 1 ? "them" : "it"}
      </button>
    </>
  );
}

function TwinBar({ scenario, twin }: { scenario: Scenario; twin: NonNullable<View["twin"]> }): ReactNode {
  useTwinReadings();
  useRevealing();
  const [truth, stale, isJudged] = [useTruth(), useStale("ensemble"), useIsJudged()];
  const output = scenario.outputs[truth?.layers[0]?.output ?? ""];
  const coverage =
    output && !stale && truth?.coverage !== undefined && !Number.isNaN(truth.coverage) ? truth.coverage : undefined;
  return (
    <section className="advice" aria-label="Twin experiment">
      <p aria-busy={twin.revealed && !stale && !isJudged}>
        <b>Twin experiment.</b>{" "}
        {!twin.revealed && `Aquifer ${twin.seed} is hidden. Each observation reads it, with noise.`}
        {twin.revealed && coverage === undefined && `Aquifer ${twin.seed} is the truth.`}
        {coverage !== undefined &&
          `For ${outputPhrase(output, scenario).replace(/^(?!ln )/, "the ")}, the 90% intervals hold the truth in ${formatPercent(coverage)} of the cells.`}
      </p>
      <button
        type="button"
        className={twin.revealed ? "" : "primary"}
        onClick={() => changeTwin({ revealed: !twin.revealed })}
      >
        {twin.revealed ? <EyeOff size={15} /> : <Eye size={15} />}
        {twin.revealed ? "Hide the truth" : "Reveal the truth"}
      </button>
      <button type="button" onClick={() => changeTwin({ seed: (twin.seed % 1e9) + 1, revealed: false })}>
        <Dices size={15} /> Hide another
      </button>
      <IconButton icon={X} label="End the twin experiment" onClick={() => changeView({ twin: undefined })} />
    </section>
  );
}

/** Beside the answer: what it rests on, and whether it can be trusted. */
export default function Standing(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const twin = useWorkbench(({ view }) => view.twin);
  return (
    <>
      <section className="advice standing" aria-label="Observations">
        <Learning scenario={scenario} />
      </section>
      {twin && <TwinBar scenario={scenario} twin={twin} />}
    </>
  );
}
