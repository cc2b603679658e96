import "../styles/methods.css";
import { type ReactNode, useState } from "react";
import type { ChainDiagnostics, WatchedNumber } from "../../estimators/posterior/chains/diagnostics.ts";
import { fewestEffectiveSamples, mostRHat } from "../../estimators/posterior/chains/log.ts";
import { ChartCard } from "../charts/ChartCard.tsx";
import { Select } from "../controls/inputs.tsx";
import { counted, formatCount, formatNumber, formatPercent } from "../text/format.ts";
import { FigureList, type Row } from "./FigureList.tsx";
import { traceFigure } from "./figures.ts";

const mostRows = 8;

interface Props {
  chains: ChainDiagnostics;
  stale: boolean;
}

function TraceCard({ chains, stale }: Props): ReactNode {
  const { watched, traceTurns, warmUp, acceptance, acceptanceByChain, step, kept } = chains;
  const [wanted, setWanted] = useState("0");
  const shown = watched.at(Number(wanted)) ?? watched.at(0);
  if (!shown) return null;
  const range = [Math.min(...acceptanceByChain), Math.max(...acceptanceByChain)].map(formatPercent).join(" to ");
  const rows: Row[] = [
    ["Acceptance", `${formatPercent(acceptance)} (by chain, ${range})`],
    ["Step", formatNumber(step, 2)],
    ["States kept", `${formatCount(kept)}, in ${counted(chains.chains, "chain")}`],
  ];
  return (
    <ChartCard
      title="Traces"
      aside={
        <Select
          className="quiet traced"
          label="Traced number"
          value={String(watched.indexOf(shown))}
          options={Object.fromEntries(watched.map(({ name }, index) => [index, name]))}
          onChange={setWanted}
        />
      }
      figure={(colours) => traceFigure(shown, shown.traceTurns ?? traceTurns, warmUp, colours)}
      stale={stale}
    >
      <p className="note">
        The first {counted(shown.traces.length, "chain")}. Past the dotted end of the warm-up, they should mingle.
      </p>
      <FigureList rows={rows} />
    </ChartCard>
  );
}

function MixingRow({ name, effectiveSamples, rHat }: WatchedNumber): ReactNode {
  return (
    <tr>
      <td>{name}</td>
      <td data-poor={effectiveSamples < fewestEffectiveSamples}>{formatNumber(effectiveSamples, 2)}</td>
      <td data-poor={rHat > mostRHat}>{Number.isFinite(rHat) ? rHat.toFixed(3) : rHat > 0 ? "∞" : "none"}</td>
    </tr>
  );
}

/** What only some of the methods have. */
function ownRows({ stages = [], bands = [], tolerance, telescope = {}, best }: ChainDiagnostics): Row[] {
  return [
    ...stages.map(
      ({ label, solves, survivors }): Row => [label, `${counted(solves, "solve")}, ${formatCount(survivors)} passed`],
    ),
    ...bands.map(
      ({ from, visits, probability }): Row => [
        `Band from ${formatNumber(from)}`,
        `${formatPercent(visits)} of visits, chance ${formatPercent(probability)}`,
      ],
    ),
    ...Object.entries(telescope).map(
      ([name, { sum }]): Row => [
        `Telescoped mean of ${name}`,
        `${formatNumber(sum.mean, 5)} ± ${formatNumber(sum.standardError, 2)}`,
      ],
    ),
    ...(tolerance === undefined ? [] : [["Distance allowed, in errors", formatNumber(tolerance)] as Row]),
    ...(best ? [["Chains that found the best aquifer", formatCount(best.chains)] as Row] : []),
  ];
}

function MixingCard({ chains, stale }: Props): ReactNode {
  const worstFirst = chains.watched.toSorted((one, other) => (other.rHat || 0) - (one.rHat || 0));
  return (
    <section className="card" aria-label="Have the chains converged?" aria-busy={stale}>
      <header>
        <h2>Have the chains converged?</h2>
      </header>
      {!chains.best && (
        <>
          <p className="note">
            <b>{chains.converged ? "Yes." : "No."}</b> Each number needs an R-hat under {mostRHat}, and{" "}
            {fewestEffectiveSamples} effective samples.
            {worstFirst.length > mostRows && ` These are the worst ${mostRows} of ${worstFirst.length}.`}
          </p>
          <table className="results mixing">
            <thead>
              <tr>
                <th>Number</th>
                <th>Effective samples</th>
                <th>R-hat</th>
              </tr>
            </thead>
            <tbody>
              {[...worstFirst.slice(0, mostRows).entries()].map(([row, number]) => (
                <MixingRow key={row} {...number} />
              ))}
            </tbody>
          </table>
        </>
      )}
      <FigureList rows={ownRows(chains)} />
    </section>
  );
}

export function ChainCards(props: Props): ReactNode {
  return (
    <>
      <TraceCard {...props} />
      <MixingCard {...props} />
    </>
  );
}
