import type { ReactNode } from "react";
import { type PoreOptions, poreRegion, type Scale, scaleTitles } from "../../../models/pore/options.ts";
import type { PoreFrame } from "../../../models/pore/simulate.ts";
import { ChartCard } from "../../charts/ChartCard.tsx";
import { axis, type Colours, chartLayout, type Figure } from "../../charts/plotly.ts";
import { limitLine, line, type Trace } from "../../charts/traces.ts";
import { formatNumber } from "../../text/format.ts";

function traceOf(model: Scale, x: number[], y: number[], colours: Colours): Trace {
  const styles: Record<Scale, Trace["line"]> = {
    pore: { color: colours.line, width: 3 },
    hybrid: { color: colours.other, dash: "dash" },
    continuum: { color: colours.text, dash: "dot" },
  };
  return line(scaleTitles[model], x, y, styles[model]);
}

interface Props {
  options: PoreOptions;
  frames: PoreFrame[];
  frame: PoreFrame;
  stale: boolean;
}

export function PoreCharts({ options, frames, frame, stale }: Props): ReactNode {
  const region = poreRegion(options);

  function profiles(quantity: string, names: ("A" | "B" | "C" | "porosity")[]): (colours: Colours) => Figure {
    return (colours) => ({
      data: frame.runs.flatMap(({ model, profiles }) =>
        names.map((name, k) => ({ ...traceOf(model, frame.x, profiles[name], colours), showlegend: k === 0 })),
      ),
      layout: chartLayout(colours, {
        xaxis: { ...axis("x", colours), range: [0, options.length] },
        yaxis: { ...axis(quantity, colours), rangemode: "tozero" },
        shapes: region.map((x) => limitLine("x", x, colours)),
      }),
    });
  }

  function history(colours: Colours): Figure {
    const times = frames.map(({ time }) => time);
    return {
      data: frame.runs.map(({ model }, k) =>
        traceOf(
          model,
          times,
          frames.map(({ runs }) => runs[k].porosity),
          colours,
        ),
      ),
      layout: chartLayout(colours, {
        xaxis: { ...axis("Time", colours), range: [0, options.time] },
        yaxis: axis(`Porosity of x = ${region.map((x) => formatNumber(x)).join(" to ")}`, colours),
        shapes: [limitLine("x", frame.time, colours)],
      }),
    };
  }

  const charts = {
    "Porosity through time": history,
    "Profiles of A and B": profiles("Mean over the open pores", ["A", "B"]),
    "Profile of porosity": profiles("Porosity", ["porosity"]),
    "Profile of C": profiles("Mean over the open pores", ["C"]),
  };
  return Object.entries(charts).map(([title, figure]) => (
    <ChartCard key={title} title={title} figure={figure} stale={stale} />
  ));
}
