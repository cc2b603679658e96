import { extent } from "d3-array";
import type { ReactNode } from "react";
import { columnAxisOf } from "../../io/labels.ts";
import { unitOf } from "../../scenario/units.ts";
import { RealizationStepper } from "../maps/headings.tsx";
import { priorBand } from "../observations/figures.ts";
import { useTruth } from "../observations/truth.ts";
import { useResults, useStale } from "../state/results.ts";
import { useWorkbench } from "../state/workbench.ts";
import { capitalised } from "../text/format.ts";
import { afterTime, axisTitle, outputPhrase } from "../text/labels.ts";
import type { Profile } from "../worker/protocol.ts";
import { ChartCard } from "./ChartCard.tsx";
import { valueLabel } from "./outputCards.tsx";
import { axis, type Colours, chartLayout, type Figure } from "./plotly.ts";
import { band, line } from "./traces.ts";

function edgesOf({ mean, deviation }: Pick<Profile, "mean" | "deviation">): number[][] {
  return [-1, 1].map((sign) => mean.map((value, cell) => value + sign * deviation[cell]));
}

/** Stands in for the maps when the model is along a column. */
export default function ProfileCard(): ReactNode {
  const { ensemble, ensembleScenario, member } = useResults();
  const { units } = useWorkbench((workbench) => workbench.scenario);
  const stale = useStale("ensemble");
  const truth = useTruth()?.layers[0];
  if (!ensemble?.profile || !ensembleScenario) return null;
  const scenario = { ...ensembleScenario, units };
  const { output: name, time, x, mean, deviation, range } = ensemble.profile;
  const [output, pinned] = [scenario.outputs[name], ensemble.pinned?.profile];
  const prior = ensemble.posterior?.profile;
  const isAlike = member?.revision === ensemble.revision && member.layer.output === name && member.layer.time === time;

  function figure(colours: Colours): Figure {
    const data = [
      ...(prior ? [band("Prior", x, edgesOf(prior), { ...colours, band: priorBand }, 0.22)] : []),
      band("± 1 standard deviation", x, edgesOf({ mean, deviation }), colours, 0.22),
      line("Mean", x, mean, { color: colours.line }),
      ...(isAlike
        ? [
            line(`${member.layer.stage ?? ""} No. ${member.index}`.trim(), x, [...member.layer.values], {
              color: colours.text,
              width: 1,
            }),
          ]
        : []),
      ...(pinned ? [line("Pinned mean", pinned.x, pinned.mean, { color: colours.other, dash: "dash" })] : []),
      ...(truth ? [line("Truth", x, [...truth.values], { color: colours.other })] : []),
    ];
    const xaxis = axis(axisTitle(columnAxisOf(scenario), unitOf("length", units)), colours);
    const [low = 0, high = 0] = extent([...range, ...(prior?.range ?? []), ...data.flatMap(({ y }) => y as number[])]);
    const yaxis = { ...axis(valueLabel(scenario, output), colours), range: [low, high] };
    return { data, layout: chartLayout(colours, { xaxis, yaxis }) };
  }

  const when = time === undefined ? "" : afterTime(time, scenario);
  const title = capitalised(outputPhrase(output, scenario)) + when;
  return (
    <div className="profile">
      <ChartCard title={title} aside={<RealizationStepper />} figure={figure} stale={stale} />
    </div>
  );
}
