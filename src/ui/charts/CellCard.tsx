import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../controls/inputs.tsx";
import { useResults, useStale } from "../state/results.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { outputUnit, pointInWords, timeInWords } from "../text/labels.ts";
import { ChartCard } from "./ChartCard.tsx";
import { distributionFigure } from "./figures.ts";
import { Figures, valueLabel } from "./outputCards.tsx";

/** Floats over the page, so that it is in sight when a cell is clicked. */
export default function CellCard(): ReactNode {
  const { scenario, view } = useWorkbench();
  const { ensemble, ensembleScenario } = useResults();
  const stale = useStale("ensemble");
  const [summary, layer] = [ensemble?.maps?.cell, ensemble?.maps?.layers[0]];
  const output = ensembleScenario?.outputs[layer?.output ?? ""];
  if (!view.cell || !summary || !output || !ensemble?.maps) return null;
  const when = layer?.time === undefined ? "" : `, ${timeInWords(layer.time, scenario)}`;
  const options = { label: valueLabel(scenario, output), limits: [ensemble.maps.threshold] };
  return (
    <div className="floating">
      <ChartCard
        title={`Cell at ${pointInWords(view.cell)}${when}`}
        aside={<IconButton icon={X} label="Close the cell's chart" onClick={() => changeView({ cell: undefined })} />}
        figure={(colours) => distributionFigure(summary, options, colours)}
        stale={stale}
      >
        <Figures summary={summary} unit={outputUnit(scenario, output)} />
      </ChartCard>
    </div>
  );
}
