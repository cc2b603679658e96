import { Fragment, type ReactNode, useState } from "react";
import { sumOf } from "../../math/numbers.ts";
import type { SobolIndices } from "../../math/quadrature/chaos.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import type { RunProps } from "../charts/ConvergenceCard.tsx";
import { axis, type Colours, chartLayout, type Figure } from "../charts/plotly.ts";
import type { Trace } from "../charts/traces.ts";
import { Select } from "../controls/inputs.tsx";
import { leadingNumber } from "../state/selectors.ts";
import { formatCount, formatNumber, formatPercent } from "../text/format.ts";
import type { Ensemble } from "../worker/protocol.ts";
import { sobolByOutput } from "./influence.ts";

const ruleNames = {
  gaussHermite: "Gauss–Hermite",
  gaussLegendre: "Gauss–Legendre",
  genzKeister: "Genz–Keister",
  clenshawCurtis: "Clenshaw–Curtis",
  stroud: "Stroud",
};

function sobolFigure({ first, total }: SobolIndices, colours: Colours): Figure {
  const bars = (name: string, y: number[], color: string): Trace => ({
    type: "bar",
    name,
    y,
    marker: { color },
    hoverinfo: "x+y",
  });
  return {
    data: [bars("Total", total, `rgba(${colours.band},0.35)`), bars("First order", first, colours.line)],
    layout: chartLayout(colours, {
      barmode: "overlay",
      xaxis: { ...axis("Mode", colours), showgrid: false, dtick: Math.ceil(first.length / 10) },
      yaxis: { ...axis("Share of the variance", colours), tickformat: ".0%", hoverformat: ".1%" },
    }),
  };
}

export function SobolCard({ scenario, ensemble, stale }: RunProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const indices = sobolByOutput(ensemble);
  const names = [...indices.keys()];
  const name = [chosen, leadingNumber(scenario), ...names].find((one) => indices.has(one ?? "")) ?? "";
  const sobol = indices.get(name);
  if (!sobol) return null;
  const { first, total, pairs } = sobol;
  const [leader, [pair]] = [total.indexOf(Math.max(...total)), pairs];
  const together = 1 - sumOf(first);
  const options = Object.fromEntries(names.map((one) => [one, one]));
  return (
    <ChartCard
      title="Sobol indices"
      aside={
        <Select
          className="quiet"
          label="Output whose indices are shown"
          value={name}
          options={options}
          onChange={setChosen}
        />
      }
      figure={(colours) => sobolFigure(sobol, colours)}
      stale={stale}
    >
      <p className="note">
        Mode {leader} causes {formatPercent(first[leader])} of the variance alone, and {formatPercent(total[leader])}{" "}
        with its interactions.
        {pair &&
          together > 1e-3 &&
          ` All interactions make ${formatPercent(together)}; the strongest is of modes ${pair.modes.join(" and ")}.`}
      </p>
    </ChartCard>
  );
}

function figuresOf({ diagnostics: { collocation, field } }: Ensemble): [string, string][] {
  if (!collocation) return [];
  const { rule, modes, law, level, points, splitModes, activeModes, pointsByCut, fullGridPoints, stability } =
    collocation;
  const rows = {
    Rule: ruleNames[rule],
    Modes: `${modes}, with ${law === "gaussian" ? "Gaussian" : law} weights`,
    "Variance of ln K that they keep": field?.keptVariance && formatPercent(field.keptVariance),
    Level: level,
    "Modes split": splitModes,
    "Active modes": activeModes?.length,
    "Distinct points": points,
    "Points, each cut counted apart": pointsByCut,
    "Points of the whole sparse grid": fullGridPoints,
    "Sum of the weights' sizes": formatNumber(stability),
  };
  return Object.entries(rows).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, typeof value === "number" ? formatCount(value) : value]],
  );
}

export default function RuleCards(props: RunProps): ReactNode {
  const { ensemble, stale } = props;
  return (
    <>
      <SobolCard {...props} />
      <section className="card" aria-label="The rule" aria-busy={stale}>
        <header>
          <h2>The rule</h2>
        </header>
        <dl className="figures">
          {figuresOf(ensemble).map(([name, value]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
        </dl>
        <p className="note">
          The last is how many times the rule can magnify an error in the solves.{" "}
          {ensemble.diagnostics.collocation?.chances === "surrogate"
            ? "Chances and quantiles are read from the surrogate, a polynomial that knows no bounds."
            : "Chances and quantiles are counted among the points, which miss the tails."}
        </p>
      </section>
    </>
  );
}
