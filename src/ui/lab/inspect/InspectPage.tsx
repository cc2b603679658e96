import "./inspect.css";
import { extent } from "d3-array";
import { X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import * as z from "zod";
import type { Inspected } from "../../../engine/inspect/inspect.ts";
import { type GeneratorChoice, generatorSchema, sampleCounts } from "../../../engine/inspect/subject.ts";
import type { Grid } from "../../../math/grid.ts";
import { unitOf } from "../../../scenario/units.ts";
import { Switch } from "../../controls/choices.tsx";
import { IconButton } from "../../controls/inputs.tsx";
import { Working } from "../../controls/Working.tsx";
import type { ColourScale } from "../../maps/colourScale.ts";
import { useSettings } from "../../state/settings.ts";
import { change, useWorkbench } from "../../state/workbench.ts";
import { axisTitle } from "../../text/labels.ts";
import { EvidenceView } from "../EvidenceView.tsx";
import { useLabOptions } from "../options.ts";
import { Remarks } from "../parts.tsx";
import { SampleCount } from "../SampleCount.tsx";
import { type Stream, useStream } from "../useStream.ts";
import { Example } from "./Example.tsx";
import { GeneratorSettings, MethodSelect } from "./GeneratorSettings.tsx";
import type { InspectApi, InspectNews } from "./worker.ts";

const optionsSchema = z.object({
  samples: z.int().min(1).max(sampleCounts.most).default(sampleCounts.usual),
  other: generatorSchema.optional(),
  relative: z.boolean().default(false),
});

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** One for both pictures, so that lost variance looks pale. */
function sharedScale(generators: Inspected[]): ColourScale {
  const [low = 0, high = 1] = extent(generators.flatMap(({ example = [] }) => extent(example)) as number[]);
  return { low, high, logarithmic: false, palette: "conductivity" };
}

interface CardProps {
  name: string;
  generator: GeneratorChoice;
  onChange: (generator: GeneratorChoice) => void;
  inspected?: Inspected;
  grid?: Grid;
  scale: ColourScale;
  /** In the header. */
  children?: ReactNode;
}

function GeneratorCard({ inspected, grid, scale, children, ...settings }: CardProps): ReactNode {
  const { title = "", refusal, example, evidence } = inspected ?? {};
  return (
    <section className="card generator" aria-label={settings.name}>
      <header>
        <h2>{settings.name}</h2>
        <MethodSelect {...settings} />
        {children}
      </header>
      <div>
        {example && grid && <Example title={title} grid={grid} values={example} scale={scale} />}
        <div className="generator-options">
          <GeneratorSettings {...settings} />
          <Remarks failure={refusal && `It refuses this field. ${refusal}`} warnings={evidence?.warnings} />
        </div>
      </div>
    </section>
  );
}

export default function InspectPage(): ReactNode {
  const scenario = useWorkbench((workbench) => workbench.scenario);
  const canRun = useWorkbench(({ problems, huge }) => problems.length === 0 && !huge);
  const backend = useSettings((settings) => settings.backend);
  const [{ samples, other, relative }, setOptions] = useLabOptions("inspect", optionsSchema);
  const own = scenario.field.generator;
  // Options are parsed afresh whenever one changes, so only its text tells whether this one has.
  const otherText = JSON.stringify(other ? [other] : []);
  const stream = useMemo((): Stream<InspectApi, InspectNews> | undefined => {
    const options = { generators: [scenario.field.generator, ...JSON.parse(otherText)], samples, backend };
    return canRun ? (api, report) => api.inspect(scenario, options, report) : undefined;
  }, [canRun, scenario, otherText, samples, backend]);
  const { errand, news, stale } = useStream(spawn, stream);
  const inspected = news?.generators.slice(0, other ? 2 : 1) ?? [];
  const shared = { grid: news?.grid, scale: sharedScale(inspected) };
  const setOwn = (generator: GeneratorChoice): void => change(["field", "generator"], generator);
  const setOther = (generator?: GeneratorChoice): void => setOptions({ other: generator });

  function swap(adopted: GeneratorChoice): void {
    setOwn(adopted);
    setOther(own);
  }

  return (
    <>
      <p>
        Does the generator draw the field that you asked for? Its samples are held against the covariance's own formula.{" "}
        {news?.notes.join(" ")}
      </p>
      <div className="lab-settings">
        <SampleCount value={samples} onChange={(count) => setOptions({ samples: count })} />
        <Switch label="Divide by the target" checked={relative} onChange={(on) => setOptions({ relative: on })} />
        {!other && (
          <button
            type="button"
            onClick={() => setOther(generatorSchema.parse({ method: own.method === "circulant" ? "kl" : "circulant" }))}
          >
            Compare with another
          </button>
        )}
        <Working errand={errand} doing="Sampling" />
      </div>
      <Remarks failure={errand.failure} />
      <div className="lab-cards">
        <GeneratorCard name="Your generator" generator={own} onChange={setOwn} inspected={inspected[0]} {...shared} />
        {other && (
          <GeneratorCard
            name="Second generator"
            generator={other}
            onChange={setOther}
            inspected={inspected[1]}
            {...shared}
          >
            <button
              type="button"
              className="small"
              aria-label="Use the second generator"
              disabled={inspected[1]?.refusal !== undefined}
              onClick={() => swap(other)}
            >
              Use
            </button>
            <IconButton icon={X} label="Remove the second generator" onClick={() => setOther()} />
          </GeneratorCard>
        )}
      </div>
      <EvidenceView
        evidence={inspected.flatMap(({ evidence }) => evidence ?? [])}
        stale={stale}
        relative={relative}
        lagTitle={() => axisTitle("Lag", unitOf("length", scenario.units))}
      />
    </>
  );
}
