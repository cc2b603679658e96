import { extent } from "d3-array";
import type { ReactNode } from "react";
import { columnAxisOf } from "../../io/labels.ts";
import { unitOf } from "../../scenario/units.ts";
import { RealizationStepper } from "../maps/headings.tsx";
import { useResults, useStale } from "../state/results.ts";
import { useWorkbench } from "../state/workbench.ts";
import { capitalised } from "../text/format.ts";
import { axisTitle, outputPhrase, timeInWords } from "../text/labels.ts";
import { ChartCard } from "./ChartCard.tsx";
import { valueLabel } from "./outputCards.tsx";
import { axis, type Colours, chartLayout, type Figure } from "./plotly.ts";
import { band, line } from "./traces.ts";

/** Stands in for the maps when the model is along a column. */
export default function ProfileCard(): ReactNode {
  const { ensemble, ensembleScenario, member } = useResults();
  const { units } = useWorkbench((workbench) => workbench.scenario);
  const stale = useStale("ensemble");
  if (!ensemble?.profile || !ensembleScenario) return null;
  const scenario = { ...ensembleScenario, units };
  const { output: name, time, x, mean, deviation, range } = ensemble.profile;
  const [output, pinned] = [scenario.outputs[name], ensemble.pinned?.profile];
  const isAlike = member?.revision === ensemble.revision && member.layer.output === name && member.layer.time === time;

  function figure(colours: Colours): Figure {
    const edges = [-1, 1].map((sign) => mean.map((value, cell) => value + sign * deviation[cell]));
    const data = [
      band("± 1 standard deviation", x, edges, colours, 0.22),
      line("Mean", x, mean, { color: colours.line }),
      ...(isAlike ? [line(`No. ${member.index}`, x, [...member.layer.values], { color: colours.text, width: 1 })] : []),
      ...(pinned ? [line("Pinned mean", pinned.x, pinned.mean, { color: colours.other, dash: "dash" })] : []),
    ];
    const xaxis = axis(axisTitle(columnAxisOf(scenario), unitOf("length", units)), colours);
    const [low = 0, high = 0] = extent([...range, ...(isAlike ? member.layer.values : []), ...(pinned?.mean ?? [])]);
    const yaxis = { ...axis(valueLabel(scenario, output), colours), range: [low, high] };
    return { data, layout: chartLayout(colours, { xaxis, yaxis }) };
  }

  const when = time === undefined ? "" : ` after ${timeInWords(time, scenario)}`;
  const title = capitalised(outputPhrase(output, scenario)) + when;
  return (
    <div className="profile">
      <ChartCard title={title} aside={<RealizationStepper />} figure={figure} stale={stale} />
    </div>
  );
}
