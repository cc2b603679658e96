import type { ReactNode } from "react";
import type { Decade, ZoomEvidence } from "../../../fields/zoom/evidence.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import { axis, type Colours, chartLayout, type Figure } from "../../charts/plotly.ts";
import { formatCount } from "../../text/format.ts";

interface Comparison {
  quantity: string;
  measured: (decade: Decade) => number;
  target: (decade: Decade) => number;
}

function figureOf(decades: Decade[], { quantity, measured, target }: Comparison, colours: Colours): Figure {
  const x = decades.map(({ lag }) => lag);
  const values = [...decades.map(measured), ...decades.map(target)].filter((value) => value > 0);
  // A narrower range would make sampling noise look like a fault.
  const range = [Math.min(...values) / 3, Math.max(...values) * 3].map(Math.log10);
  const ticks = range[1] - range[0] < 3 ? { tickvals: [1, 3, 10, 30, 100, 300] } : { minexponent: 3 };
  return {
    data: [
      { x, y: decades.map(target), name: "Exact", mode: "lines", line: { color: colours.other, width: 1.5 } },
      { x, y: decades.map(measured), name: "Measured", mode: "markers", marker: { color: colours.line, size: 7 } },
    ],
    layout: chartLayout(colours, {
      xaxis: { ...axis("Lag, in longest waves", colours), type: "log", dtick: 2, minexponent: 2 },
      yaxis: { ...axis(quantity, colours), type: "log", range, ...ticks },
    }),
  };
}

export function DecadeCharts({ evidence, stale }: { evidence: ZoomEvidence; stale: boolean }): ReactNode {
  const { decades, decadesHeld } = evidence;
  const samples = formatCount(evidence.samples);
  const structure = { quantity: "Mean square increment", target: ({ exact }: Decade) => exact };
  const charts: (Comparison & { title: string; note: string })[] = [
    {
      title: "Structure function",
      ...structure,
      measured: ({ ensemble }) => ensemble,
      note: `Over ${samples} realizations, the power law and its normal increments hold for ${decadesHeld} of ${decades.length - 1} decades.`,
    },
    {
      title: "Kurtosis of increments",
      quantity: "Kurtosis",
      measured: ({ kurtosis }) => kurtosis,
      target: () => 3,
      note: "A normal law has 3. More means that only a few realizations have a wave this short.",
    },
    {
      title: "Averages over one field",
      ...structure,
      measured: ({ spatial }) => spatial,
      note: `Over ${samples} places in the field shown. Where it has no wave short enough, it is smooth and falls below the line.`,
    },
  ];
  return charts.map((chart) => (
    <ChartCard
      key={chart.title}
      title={chart.title}
      stale={stale}
      figure={(colours) => figureOf(decades, chart, colours)}
    >
      <p className="note">{chart.note}</p>
    </ChartCard>
  ));
}
