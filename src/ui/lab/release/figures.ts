import type { WatchedNumber } from "../../../estimators/posterior/chains/diagnostics.ts";
import type { ReleaseResult } from "../../../estimators/release/reconstruct.ts";
import { axis, type Colours, chartLayout, type Figure } from "../../charts/plotly.ts";
import { band, dots, limitLine, line } from "../../charts/traces.ts";
import { capitalised, formatNumber } from "../../text/format.ts";

function axes(x: string, y: string, colours: Colours): Figure["layout"] {
  return { xaxis: axis(x, colours), yaxis: axis(y, colours) };
}

export function releaseFigure({ release }: ReleaseResult, colours: Colours): Figure {
  const { x, low, high, mean, mostProbable, truth } = release;
  return {
    data: [
      band("90% band", x, [low, high], colours, 0.2),
      line("Posterior mean", x, mean, { color: colours.line }),
      line("Most probable", x, mostProbable, { color: colours.text, dash: "dot", width: 1.5 }),
      ...(truth ? [line("Truth", x, truth, { color: colours.other, dash: "dash" })] : []),
    ],
    layout: chartLayout(colours, axes("x", "c at time 0", colours)),
  };
}

/** Readings that make one curve: those of a sensor, along t, or those of a snapshot, along x. */
export interface Curve {
  name: string;
  along: "x" | "t";
  readings: number[];
}

export function curvesOf({ readings }: ReleaseResult): Curve[] {
  const [places, times] = [new Set(readings.map(({ x }) => x)), new Set(readings.map(({ t }) => t))];
  const [fixed, along, values] =
    places.size <= times.size ? (["x", "t", places] as const) : (["t", "x", times] as const);
  const inOrder = [...readings.keys()].sort((a, b) => readings[a][along] - readings[b][along]);
  return [...values]
    .sort((a, b) => a - b)
    .map((value) => ({
      name: `${fixed} = ${formatNumber(value, 4)}`,
      along,
      readings: inOrder.filter((k) => readings[k][fixed] === value),
    }));
}

export function fitFigure({ readings, fit }: ReleaseResult, curve: Curve, colours: Colours): Figure {
  const pick = (values: number[]): number[] => curve.readings.map((k) => values[k]);
  const at = pick(readings.map((reading) => reading[curve.along]));
  return {
    data: [
      dots("Readings", at, pick(readings.map(({ value }) => value)), {
        color: colours.other,
        size: at.length > 200 ? 3 : 5,
      }),
      band("90% band, without the error", at, [pick(fit.low), pick(fit.high)], colours, 0.25),
      {
        ...line("Most probable", at, pick(fit.mostProbable), { color: colours.line }),
        ...(at.length < 3 && { mode: "lines+markers" }),
      },
    ],
    layout: chartLayout(colours, axes(curve.along === "t" ? "Time" : "x", `c at ${curve.name}`, colours)),
  };
}

export function traceFigure({ chains }: ReleaseResult, { name, traces }: WatchedNumber, colours: Colours): Figure {
  const inks = [colours.line, colours.other, colours.text, colours.limit];
  return {
    data: traces
      .slice(0, inks.length)
      .map((trace, k) => line(`Chain ${k + 1}`, chains.traceTurns, trace, { color: inks[k], width: 1 })),
    layout: chartLayout(colours, {
      ...axes("Proposal; the warm-up ends at the dotted line", capitalised(name), colours),
      shapes: [limitLine("x", chains.warmUp, colours)],
    }),
  };
}

export function mixingFigure({ release, chains }: ReleaseResult, colours: Colours): Figure {
  const times = release.effectiveSamples.map((effective) => chains.kept / effective);
  return {
    data: [line("η", release.x, times, { color: colours.line })],
    layout: chartLayout(colours, {
      xaxis: axis("x", colours),
      yaxis: { ...axis("η, in samples", colours), rangemode: "tozero" },
      showlegend: false,
    }),
  };
}
