import "./scatter.css";
import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import type { Ensemble } from "../../../fields/scatter/ensemble.ts";
import { drawMethods } from "../../../fields/scatter/options.ts";
import { Select, Slider } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import { type Task, useErrand } from "../../state/useErrand.ts";
import { useWorkbench } from "../../state/workbench.ts";
import { formatCount, formatPercent } from "../../text/format.ts";
import { EvidenceView } from "../EvidenceView.tsx";
import { useLabOptions } from "../options.ts";
import { Remarks, Setting } from "../parts.tsx";
import { Dots } from "./Dots.tsx";
import { WishartCharts } from "./WishartCharts.tsx";
import type { Drawing, Request, ScatterApi } from "./worker.ts";

const optionsSchema = z.object({
  covariance: z.enum(["scenario", "whiteNoise", "wiener", "brown", "shinozuka"]).default("scenario"),
  layout: z.enum(["mesh", "random", "boreholes"]).default("random"),
  side: z.int().min(2).max(70).default(20),
  bound: z.number().min(1).max(10).optional(),
  method: z.enum(drawMethods).default("inverse"),
  samples: z.int().min(200).max(10_000).default(1000),
  realization: z.int().min(0).max(1e9).default(0),
});

const titles = {
  covariance: {
    scenario: "The scenario's",
    whiteNoise: "White noise",
    wiener: "Wiener",
    brown: "Brown",
    shinozuka: "Shinozuka",
  },
  layout: { mesh: "Regular mesh", random: "Random", boreholes: "The scenario's boreholes" },
  method: { inverse: "Inverse CDF", loop: "Rejection loop" },
};
const trials = 10;

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

interface ChoiceProps<Value> {
  name: string;
  value: Value;
  onChange: (value: Value) => void;
}

function Choice<Value extends string>({
  name,
  ...rest
}: ChoiceProps<Value> & { options: Record<Value, string> }): ReactNode {
  return (
    <Setting name={name}>
      <Select label={name} {...rest} />
    </Setting>
  );
}

function Count({
  name,
  value,
  onChange,
  usual,
  power = 1,
}: ChoiceProps<number> & { usual: number[]; power?: number }): ReactNode {
  const options = Object.fromEntries([...usual, value].map((number) => [number, formatCount(number ** power)]));
  return (
    <Choice<string> name={name} value={`${value}`} options={options} onChange={(text) => onChange(Number(text))} />
  );
}

export default function ScatterPage(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const canRun = useWorkbench(({ problems }) => problems.length === 0);
  const [options, change] = useLabOptions("scatter", optionsSchema);
  const { side, method, samples, realization } = options;
  const { covariance: own, data, generator } = scenario.field;
  const bound = options.bound ?? (generator.method === "rejection" ? generator.bound : 5);
  const varies = own !== undefined && own.variance + own.nugget > 0;
  const covariance = options.covariance === "scenario" && !varies ? "shinozuka" : options.covariance;
  const layout = options.layout === "boreholes" && data.length === 0 ? "random" : options.layout;

  const request = useMemo(
    (): Request | undefined => (canRun ? { scenario, covariance, layout, side, bound, method } : undefined),
    [canRun, scenario, covariance, layout, side, bound, method],
  );
  const drawing = useErrand(
    spawn,
    useMemo(
      (): Task<ScatterApi, Drawing> | undefined => request && ((api) => api.draw(request, realization)),
      [request, realization],
    ),
  );
  const ensemble = useErrand(
    spawn,
    useMemo(
      (): Task<ScatterApi, Ensemble> | undefined => request && ((api) => api.ensemble(request, { samples, trials })),
      [request, samples],
    ),
  );
  const { result } = drawing;
  const notes = [
    covariance !== options.covariance && "The scenario's field does not vary, so this is Shinozuka's.",
    layout !== options.layout && "The scenario has no boreholes, so these points are random.",
    covariance !== "scenario" && "The scenario's covariance does not apply here.",
    ...(result?.notes ?? []),
  ];

  return (
    <>
      <p>
        Each point is drawn from the points already known, and never leaves its bounds. Tighten the bound, and see the
        histogram lose its tails and the field its variance. {notes.filter(Boolean).join(" ")}
      </p>
      <div className="lab-settings">
        <Choice
          name="Covariance"
          value={options.covariance}
          options={titles.covariance}
          onChange={(value) => change({ covariance: value })}
        />
        <Choice
          name="Layout"
          value={options.layout}
          options={titles.layout}
          onChange={(value) => change({ layout: value })}
        />
        {layout !== "boreholes" && (
          <Count
            name="Points"
            value={side}
            usual={[11, 20, 40]}
            power={2}
            onChange={(value) => change({ side: value })}
          />
        )}
        <Choice
          name="Drawn by"
          value={method}
          options={titles.method}
          onChange={(value) => change({ method: value })}
        />
        <Setting name="Bound">
          <Slider
            label="Bound in standard deviations"
            span={{ low: 1, high: 6, logarithmic: false }}
            value={bound}
            onChange={(value) => change({ bound: value })}
          />
          <span className="scatter-bound">± {bound} σ</span>
        </Setting>
        <Working errand={drawing} doing="Drawing" />
      </div>
      <Remarks failure={drawing.failure ?? ensemble.failure} warnings={result?.evidence.warnings} />
      {result && (
        <div className="scatter">
          <section className="card" aria-label="Realization" aria-busy={drawing.busy}>
            <header>
              <h2>Realization {formatCount(realization + 1)}</h2>
              <button type="button" className="small" onClick={() => change({ realization: realization + 1 })}>
                Another
              </button>
            </header>
            <Dots drawing={result} legend={covariance === "scenario" ? "ln K less its mean" : "Value"} />
            {result.acceptanceRate !== undefined && (
              <p className="note">The loop accepts {formatPercent(result.acceptanceRate)} of its proposals.</p>
            )}
          </section>
          <EvidenceView evidence={[result.evidence]} stale={drawing.busy} lagTitle={() => "Distance"} />
        </div>
      )}
      <div className="lab-settings">
        <h2 className="scatter-heading">How many samples does a covariance take?</h2>
        <Count
          name="Samples a trial"
          value={samples}
          usual={[500, 1000, 2000, 10_000]}
          onChange={(value) => change({ samples: value })}
        />
        <Working errand={ensemble} doing="Running trials" />
      </div>
      {ensemble.result && <WishartCharts ensemble={ensemble.result} stale={ensemble.busy} />}
    </>
  );
}
