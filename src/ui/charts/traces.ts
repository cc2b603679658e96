import type { Shape } from "plotly.js";
import type { Colours, Figure } from "./plotly.ts";

export type Trace = Figure["data"][number];

export function line(name: string, x: number[], y: number[], style: Trace["line"]): Trace {
  return { type: "scatter", mode: "lines", name, x, y, line: { width: 2, ...style }, hoverinfo: "x+y" };
}

export function dots(name: string, x: number[], y: number[], marker: Trace["marker"]): Trace {
  return { type: "scatter", mode: "markers", name, x, y, marker, hoverinfo: "x+y" };
}

export function band(name: string, x: number[], [low, high]: number[][], colours: Colours, opacity: number): Trace {
  return {
    ...line(name, [...x, ...x.toReversed()], [...high, ...low.toReversed()], { width: 0 }),
    fill: "toself",
    fillcolor: `rgba(${colours.band},${opacity})`,
    hoverinfo: "skip",
  };
}

/** A line across the chart, at a value of one axis. */
export function limitLine(along: "x" | "y", value: number, colours: Colours): Partial<Shape> {
  const place: Partial<Shape> =
    along === "x"
      ? { x0: value, x1: value, yref: "paper", y0: 0, y1: 1 }
      : { y0: value, y1: value, xref: "paper", x0: 0, x1: 1 };
  return { type: "line", line: { color: colours.limit, width: 1.2, dash: "dot" }, ...place };
}
