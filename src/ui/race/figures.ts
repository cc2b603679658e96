import { extent, sort } from "d3-array";
import { racingMethods } from "../../engine/race/entries.ts";
import type { FieldKind, Race } from "../../engine/race/standings.ts";
import { logarithmic } from "../charts/figures.ts";
import { axis, type Colours, chartColours, chartLayout, type Figure } from "../charts/plotly.ts";
import { band, line, type Trace } from "../charts/traces.ts";

/** A method keeps its colour from race to race. */
const hues = {
  light: [
    "#0b6b80",
    "#d1690a",
    "#7a3fb0",
    "#c2337a",
    "#8a6d00",
    "#2c8a3c",
    "#6b4a35",
    "#2f5fd0",
    "#5b6770",
    "#c62828",
    "#00897b",
    "#1a237e",
    "#7c8f00",
  ],
  dark: [
    "#62c6dd",
    "#f0a35c",
    "#c09bf0",
    "#f28cbd",
    "#e0c84f",
    "#74d184",
    "#c9a48b",
    "#8aaeff",
    "#c3ccd2",
    "#ff8a80",
    "#4fe0c4",
    "#e8eaff",
    "#c6dc4a",
  ],
};

export function titleOf(method: string): string {
  return racingMethods.find(({ name }) => name === method)?.title ?? method;
}

export function colourOf(method: string, colours: Colours): string {
  const palette = colours === chartColours.dark ? hues.dark : hues.light;
  return palette[racingMethods.findIndex(({ name }) => name === method) % palette.length];
}

/** An error below this cannot be told from the reference's own. */
export function noiseOf({ references }: Race, field: FieldKind): number {
  return 2 * (references[field]?.standardError ?? 0);
}

const efforts = { cost: "Solves of the scenario's grid", seconds: "Seconds" };

export function raceFigure(race: Race, against: keyof typeof efforts, label: string, colours: Colours): Figure {
  const runners = race.methods.filter(({ attempts }) => attempts.length > 0);
  const attempts = runners.flatMap((runner) => runner.attempts);
  const fields = [...new Set(runners.map(({ field }) => field))];
  const truncation = Math.abs(race.truncation?.error ?? 0);
  const errors = [...attempts.map(({ error }) => error), ...fields.map((field) => noiseOf(race, field)), truncation];
  const [least = 0.1, most = 1] = extent(errors.filter((error) => error > 0));
  const [first = 1, last = 10] = extent(attempts, (attempt) => attempt[against]);
  const [across, up] = [
    [first / 1.4, last * 1.4],
    [least / 2.5, most * 1.6],
  ];
  const level = (value: number): number[] => [value, value];

  const bands = fields.map((field): Trace => {
    const name = fields.length > 1 ? `Reference's error, ${field} field` : "Reference's error";
    const shaded = band(name, across, [level(up[0]), level(Math.max(up[0], noiseOf(race, field)))], colours, 0.13);
    return field === "truncated" && fields.length > 1 ? { ...shaded, fillcolor: "rgba(128,140,148,0.3)" } : shaded;
  });
  const lines = runners.map(({ method, field, attempts }): Trace => {
    const color = colourOf(method, colours);
    const rising = sort(attempts, (attempt) => attempt[against]);
    const [x, y] = [rising.map((attempt) => attempt[against]), rising.map(({ error }) => Math.max(error, up[0]))];
    const symbol = field === "truncated" ? "diamond" : "circle";
    return {
      ...line(titleOf(method), x, y, { color, width: 1.6 }),
      mode: "lines+markers",
      marker: { color, size: 7, symbol },
    };
  });
  const floor = line("Truncation error", across, level(truncation), { color: colours.limit, dash: "dash", width: 1.4 });
  const [xaxis, yaxis] = [efforts[against], label].map((title, part) => {
    const ends = [across, up][part];
    return { ...axis(title, colours), ...logarithmic(ends), range: ends.map(Math.log10) };
  });
  return { data: [...bands, ...(truncation ? [floor] : []), ...lines], layout: chartLayout(colours, { xaxis, yaxis }) };
}
