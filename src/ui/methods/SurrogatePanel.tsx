import "../styles/methods.css";
import { ascending, range } from "d3-array";
import { Dices } from "lucide-react";
import { type CSSProperties, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { quickNormalQuantile } from "../../math/normal.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { Slider } from "../controls/inputs.tsx";
import { Panel } from "../maps/Panel.tsx";
import { aspectOf } from "../maps/viewport.ts";
import { remote, useResults } from "../state/results.ts";
import { usePlane } from "../state/slice.ts";
import { notify, useWorkbench } from "../state/workbench.ts";
import { formatNumber, messageOf } from "../text/format.ts";
import { outputChoices, outputPhrase, outputUnit, timeInWords, withUnit } from "../text/labels.ts";
import type { Ensemble, Response } from "../worker/protocol.ts";
import { modesByInfluence } from "./influence.ts";
import { type SurrogateShape, surrogateIn } from "./surrogate.ts";

const mostSliders = 8;
const mostNumbers = 8;
/** So that there is something to see. These modes always have a slider. */
const firstWeights = [0.5, -1, 1];
/** Uniform weights end at ±√3. */
const reach = { gaussian: 3, uniform: 1.7 };

type Question = () => Promise<Response | undefined>;

/** Asks one question at a time, and skips those that a dragged slider has overtaken meanwhile. */
function useResponse(question: Question): { response?: Response; isBehind: boolean } {
  const [answered, setAnswered] = useState<{ question: Question; response?: Response }>();
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || answered?.question === question) return;
    isAsking.current = true;
    void question()
      .catch((error) => void notify(`The chosen weights gave no result: ${messageOf(error)}`))
      .then((response) => {
        isAsking.current = false;
        setAnswered({ question, response: response ?? answered?.response });
      });
  }, [question, answered]);
  return { response: answered?.response, isBehind: answered?.question !== question };
}

function Numbers({
  scenario,
  predicted,
  solved,
}: {
  scenario: Scenario;
  predicted?: Response;
  solved?: Response;
}): ReactNode {
  const names = Object.keys(predicted?.numbers ?? {}).filter((name) => Object.hasOwn(scenario.outputs, name));
  if (names.length === 0) return null;
  const cell = (name: string, value = Number.NaN): ReactNode => (
    <td>
      {withUnit(formatNumber(value, 4), Number.isFinite(value) ? outputUnit(scenario, scenario.outputs[name]) : "")}
    </td>
  );
  return (
    <table className="results">
      <thead>
        <tr>
          <th>At these weights</th>
          <th>Surrogate</th>
          <th>One solve</th>
        </tr>
      </thead>
      <tbody>
        {Object.entries(outputChoices(scenario, names.slice(0, mostNumbers))).map(([name, words]) => (
          <tr key={name}>
            <th scope="row">{words}</th>
            {cell(name, Number.isFinite(predicted?.numbers[name]) ? predicted?.numbers[name] : undefined)}
            {cell(name, solved?.numbers[name])}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface SurrogateProps {
  scenario: Scenario;
  ensemble: Ensemble;
  shape: SurrogateShape;
}

function Surrogate({ scenario, ensemble, shape: { modes, law, size } }: SurrogateProps): ReactNode {
  const [weights, setWeights] = useState(() => range(modes).map((mode) => firstWeights[mode] ?? 0));
  const { output, time, slice } = useWorkbench(({ view }) => view);
  const { units } = useWorkbench((workbench) => workbench.scenario);
  const stale = useResults(({ revision }) => revision !== ensemble.revision);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the worker's answer also follows its estimate and the view
  const predict = useMemo(() => () => remote.predict(weights), [weights, scenario, size, output, time, slice]);
  const solve = useMemo(() => () => remote.solveAt(scenario, weights, slice), [weights, scenario, slice]);
  const { aspect } = aspectOf(usePlane());
  const [predicted, solved] = [useResponse(predict), useResponse(solve)];

  const span = { low: -reach[law], high: reach[law], logarithmic: false };
  const drawn = (): number =>
    law === "gaussian" ? quickNormalQuantile(Math.random()) : reach.uniform * (2 * Math.random() - 1);
  const leading = range(Math.min(modes, firstWeights.length));
  const shown = [...new Set([...leading, ...modesByInfluence(ensemble, modes)])].slice(0, mostSliders).sort(ascending);
  const labelled = { ...scenario, units };
  const [layer, logK] = [predicted.response?.layer, solved.response?.layer];
  const mapped = scenario.outputs[layer?.output ?? ""];
  return (
    <section className="card surrogate" aria-label="Surrogate" aria-busy={stale}>
      <header>
        <h2>Move the modes</h2>
        <button type="button" className="small" onClick={() => setWeights(weights.map(drawn))}>
          <Dices size={14} /> At random
        </button>
        <button type="button" className="small" onClick={() => setWeights(weights.map(() => 0))}>
          All to 0
        </button>
      </header>
      <div className="surrogate-body">
        <div>
          <p className="note">
            Each slider is the weight of one mode, in standard deviations. The surrogate, a polynomial in those weights,
            answers without a solve.
            {modes > mostSliders && ` These are the first and the most telling of ${modes} modes.`}
          </p>
          <div className="weights">
            {shown.map((mode) => (
              <div key={mode}>
                <span>Mode {mode}</span>
                <Slider
                  label={`Weight of mode ${mode}`}
                  span={span}
                  value={weights[mode]}
                  onChange={(value) => setWeights(weights.with(mode, value))}
                />
                <span>{weights[mode].toFixed(1).replace("-", "−")}</span>
              </div>
            ))}
          </div>
        </div>
        <div>
          {logK && (
            <div className="maps" style={{ "--aspect": aspect } as CSSProperties}>
              <Panel slot="chosen" scenario={labelled} layer={logK} stale={solved.isBehind}>
                <h3>The aquifer</h3>
              </Panel>
              {mapped && (
                <Panel slot="chosen" scenario={labelled} layer={layer} stale={predicted.isBehind}>
                  <h3>
                    Surrogate of the {outputPhrase(mapped, labelled)}
                    {layer?.time !== undefined && `, ${timeInWords(layer.time, labelled)}`}
                  </h3>
                </Panel>
              )}
            </div>
          )}
          <Numbers scenario={labelled} predicted={predicted.response} solved={solved.response} />
        </div>
      </div>
    </section>
  );
}

export default function SurrogatePanel(): ReactNode {
  const { ensemble, ensembleScenario } = useResults();
  const shape = ensemble && ensembleScenario && surrogateIn(ensembleScenario, ensemble.diagnostics);
  // A tensor rule has no surrogate until its last point. The weights are kept while a changed scenario gets there.
  const last = useRef<SurrogateProps>(undefined);
  if (ensemble && ensembleScenario && shape?.modes) last.current = { ensemble, scenario: ensembleScenario, shape };
  else if (!ensemble || ensemble.done) last.current = undefined;
  if (!last.current) return null;
  const { modes, law } = last.current.shape;
  return <Surrogate key={`${modes} ${law}`} {...last.current} />;
}
