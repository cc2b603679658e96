import "../styles/methods.css";
import { Download, Flag, Square, X } from "lucide-react";
import type { ReactNode } from "react";
import { racingMethods } from "../../engine/race/entries.ts";
import { type RaceOptions, raceSchema, referenceTime } from "../../engine/race/options.ts";
import { isCollocation, isPosterior } from "../../estimators/estimators.ts";
import { meets } from "../../models/models.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { CheckList } from "../controls/choices.tsx";
import { IconButton, NumberInput, Select } from "../controls/inputs.tsx";
import { download } from "../state/files.ts";
import { leadingNumber, outputsOfKind } from "../state/selectors.ts";
import { changeView, notify, useWorkbench } from "../state/workbench.ts";
import { formatDuration } from "../text/format.ts";
import { outputChoices, outputPhrase, outputUnit } from "../text/labels.ts";
import { computedPart } from "../worker/protocol.ts";
import { Standings } from "./Standings.tsx";
import { adopt, startRace, useRace } from "./state.ts";
import { raceCsv } from "./table.ts";

type Options = Required<RaceOptions>;

/** The standings stay true of a scenario whose method has since been changed. */
function problemOf(scenario: Scenario): string {
  return computedPart({ ...scenario, estimator: undefined } as unknown as Scenario);
}

function needsModes(scenario: Scenario, { methods }: Options): boolean {
  const isTruncated = !meets(scenario, "field") || scenario.field.generator.method === "kl";
  return (
    !isTruncated &&
    methods.some((method) => isCollocation({ method }) || ["galerkin", "moments", "boundaryElements"].includes(method))
  );
}

function Choices({ scenario, options }: { scenario: Scenario; options: Options }): ReactNode {
  function choose(changes: Partial<RaceOptions>, advice = ""): string | undefined {
    const { data } = raceSchema.safeParse({ ...options, ...changes });
    if (data) changeView({ race: data });
    return data ? undefined : advice;
  }
  return (
    <>
      <div className="race-choices">
        <span className="inline-control">
          <Select
            label="Statistic"
            value={options.statistic}
            options={{ mean: "Mean of", variance: "Variance of" }}
            onChange={(statistic) => choose({ statistic })}
          />
          <Select
            label="Output of the race"
            value={options.output}
            options={outputChoices(scenario, outputsOfKind(scenario, "number"))}
            onChange={(output) => choose({ output })}
          />
        </span>
        <NumberInput
          label="Seconds for each method"
          unit="s each"
          value={options.seconds}
          onCommit={(seconds) => choose({ seconds }, "From 0.1 to 86400")}
        />
        {needsModes(scenario, options) && (
          <span className="inline-control">
            Where needed,{" "}
            <NumberInput
              label="Modes for the methods that need them"
              unit="modes"
              value={options.modes}
              onCommit={(modes) => choose({ modes }, "A whole number from 1 to 1000")}
            />
          </span>
        )}
      </div>
      <CheckList
        options={racingMethods.map(({ name, title }) => [name, title])}
        chosen={options.methods}
        onChange={(methods) => notify(choose({ methods }, "A race needs at least one method."))}
      />
    </>
  );
}

function Results({ scenario }: { scenario: Scenario }): ReactNode {
  const { entry, standings, failure } = useRace();
  if (failure)
    return (
      <p className="banner error" role="alert">
        The race stopped. {failure}
      </p>
    );
  if (!entry || !standings) return null;
  const { output, statistic } = standings;
  const isCurrent = problemOf(entry.scenario) === problemOf(scenario);
  return (
    <>
      <h3>
        The {statistic} of the {outputPhrase(entry.scenario.outputs[output], entry.scenario)}
        {!isCurrent && <span className="muted"> · before the scenario was changed</span>}
      </h3>
      <Standings
        race={standings}
        unit={outputUnit(entry.scenario, entry.scenario.outputs[output], statistic)}
        onAdopt={isCurrent ? (standing) => adopt(standing, entry.options) : undefined}
      />
    </>
  );
}

export default function RacePanel({ options: asked }: { options: RaceOptions }): ReactNode {
  const { scenario, problems, huge } = useWorkbench();
  const { standings, stop } = useRace();
  const output = outputsOfKind(scenario, "number").find((name) => name === asked.output) ?? leadingNumber(scenario);
  // A link may name methods that this version lacks.
  const known = racingMethods.map(({ name }) => name).filter((name) => asked.methods.includes(name));
  const options = output === undefined ? undefined : { ...asked, output, methods: known.length ? known : ["mc"] };
  const references = scenario.field.generator.method === "kl" || (options && needsModes(scenario, options)) ? 2 : 1;
  const learns = isPosterior(scenario.estimator);
  const longest = asked.seconds * (known.length + referenceTime * references);
  return (
    <section className="card race" aria-label="Race" data-racing={stop !== undefined}>
      <header>
        <h2>Race the methods</h2>
        {standings && (
          <button
            type="button"
            className="small"
            aria-label="Save as CSV"
            onClick={() => download("race", "csv", raceCsv(standings))}
          >
            <Download size={13} /> CSV
          </button>
        )}
        <IconButton icon={X} label="Close the race" onClick={() => changeView({ race: undefined })} />
      </header>
      {options && !learns ? (
        <>
          <fieldset disabled={stop !== undefined} aria-label="What is raced">
            <Choices scenario={scenario} options={options} />
          </fieldset>
          <div className="race-start">
            <button
              type="button"
              className={stop ? "" : "primary"}
              disabled={problems.length > 0 || huge !== undefined}
              onClick={stop ?? (() => startRace(options))}
            >
              {stop ? <Square size={14} /> : <Flag size={15} />}
              {stop ? "Stop the race" : "Start the race"}
            </button>
            {stop && <progress aria-label="Progress of the race" value={standings?.share ?? 0} />}
            <p className="note" role="status">
              {standings && !stop && (standings.done ? "Finished. " : "Stopped early. ")}
              Each method runs afresh with ever more effort, for up to about {formatDuration(longest)} in all. The main
              run waits meanwhile, so that the timings are fair.
            </p>
          </div>
        </>
      ) : (
        <p className="note">
          {learns
            ? "A race compares estimates of the prior, and this method gives a posterior. Choose Monte Carlo under Method to race."
            : "A race needs an output that is one number. Place a probe on a map, or add one under Outputs."}
        </p>
      )}
      <Results scenario={scenario} />
    </section>
  );
}
