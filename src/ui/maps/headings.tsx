import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { viewSchema } from "../../gallery/view.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import { IconButton, NumberInput, Select, Slider } from "../controls/inputs.tsx";
import { useResults } from "../state/results.ts";
import { isIndicator, leadingNumber, shownMap } from "../state/selectors.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { lowIsWorse } from "../text/answer.ts";
import { outputPhrase, outputUnit, solvesInWords, statisticNames } from "../text/labels.ts";
import type { EnsembleMaps, Layer } from "../worker/protocol.ts";

function showRealization(realization?: number): string | undefined {
  if (!viewSchema.safeParse({ realization }).success) return "A whole number from 0";
  changeView({ realization });
  return undefined;
}

function WorstButton(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const name = leadingNumber(scenario);
  const summary = useResults(({ ensemble }) => (name === undefined ? undefined : ensemble?.summaries[name]));
  if (name === undefined || summary?.kind !== "number" || !summary.extremes) return null;
  const { extremes } = summary;
  const end = lowIsWorse(scenario.outputs[name]) ? "lowest" : "highest";
  return (
    <button
      type="button"
      className="small"
      title={`The realization with the ${end} ${outputPhrase(scenario.outputs[name], scenario)} so far`}
      onClick={() => showRealization(extremes[end])}
    >
      Worst
    </button>
  );
}

export function RealizationStepper(): ReactNode {
  const realization = useWorkbench(({ view }) => view.realization);
  return (
    <span className="stepper">
      <IconButton
        icon={ChevronLeft}
        label="Previous realization"
        disabled={realization === 0}
        onClick={() => showRealization(realization - 1)}
      />
      <NumberInput label="Realization number" value={realization} onCommit={showRealization} />
      <IconButton icon={ChevronRight} label="Next realization" onClick={() => showRealization(realization + 1)} />
    </span>
  );
}

export function MemberHeading(): ReactNode {
  const { scenario, view } = useWorkbench();
  const { background } = view;
  const stage = useResults(({ member }) => member?.layer.stage);
  const shown = shownMap(scenario, view);
  const other = shown !== undefined && scenario.outputs[shown].quantity !== "logK" && scenario.outputs[shown];
  return (
    <>
      <h2>{stage ? `${stage} realization` : "One realization"}</h2>
      <RealizationStepper />
      <WorstButton />
      {other && !isIndicator(other) && (
        <Select
          className="quiet push"
          label="What the realization shows"
          value={background}
          options={{ logK: "ln K", output: quantityOf(other).title }}
          onChange={(choice) => changeView({ background: choice })}
        />
      )}
    </>
  );
}

interface Props {
  layer: Layer;
  maps: EnsembleMaps;
  output: Output;
}

function ThresholdControls({ maps, output }: Props): ReactNode {
  const { scenario, view } = useWorkbench();
  const threshold = view.threshold ?? maps.threshold;
  const { above, below } = statisticNames;
  return (
    <>
      <Select
        className="heading"
        label="Side of the threshold"
        value={view.probability}
        options={{ above, below }}
        onChange={(probability) => changeView({ probability })}
      />
      <NumberInput
        label="Threshold"
        value={threshold}
        unit={outputUnit(scenario, output)}
        optional
        onCommit={(value) => {
          if (!viewSchema.safeParse({ threshold: value }).success) return "Too large";
          changeView({ threshold: value });
          return undefined;
        }}
      />
      <Slider
        label="Threshold"
        span={maps.valueScale}
        value={threshold}
        onChange={(value) => changeView({ threshold: value })}
      />
    </>
  );
}

function SpreadChoice({ maps: { hasError } }: Props): ReactNode {
  const spread = useWorkbench(({ view }) => view.spread);
  const { standardDeviation, variance, standardError } = statisticNames;
  return (
    <Select
      className="heading"
      label="Measure of spread"
      value={spread === "standardError" && !hasError ? "standardDeviation" : spread}
      options={{ standardDeviation, variance, ...(hasError && { standardError }) } as typeof statisticNames}
      onChange={(choice) => changeView({ spread: choice as typeof spread })}
    />
  );
}

export function LayerHeading(props: Props): ReactNode {
  const { layer, output } = props;
  const { scenario, view } = useWorkbench();
  const { compare } = view;
  const pinnedSolves = useResults(({ ensemble }) => ensemble?.pinned?.solves ?? 0);
  const indicator = isIndicator(output);
  const compared = indicator ? "mean" : compare;
  const shows = { current: compared, priorMean: "mean", priorSpread: "spread" }[layer.role as string] ?? layer.role;
  const mean = indicator
    ? `Chance of lying in the ${outputPhrase(output, scenario)}`
    : `Mean ${outputPhrase(output, scenario)}`;
  return (
    <>
      {layer.role === "pinned" && <h2>Pinned</h2>}
      {layer.role === "pinned" && <span className="muted">{solvesInWords(pinnedSolves, view.pinned ?? scenario)}</span>}
      {layer.role === "difference" && <h2>Now − pinned</h2>}
      {layer.role === "difference" && !indicator && (
        <Select
          className="quiet push"
          label="What is compared"
          value={compare}
          options={{ mean: "Mean", spread: "Spread", probability: "Chance" }}
          onChange={(choice) => changeView({ compare: choice })}
        />
      )}
      {layer.role === "current" && <h2>Now:</h2>}
      {layer.stage && <h2 className="stage-name">{layer.stage}:</h2>}
      {shows === "mean" && <h2>{mean}</h2>}
      {shows === "spread" && <SpreadChoice {...props} />}
      {shows === "probability" && <ThresholdControls {...props} />}
    </>
  );
}
