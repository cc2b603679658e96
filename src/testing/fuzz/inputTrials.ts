import { presets } from "../../gallery/presets.ts";
import { interpretGrid } from "../../io/grids/interpret.ts";
import { guessChoices } from "../../io/points/guess.ts";
import { interpretPoints } from "../../io/points/interpret.ts";
import { interpretObservations } from "../../io/points/observations.ts";
import { readReadings } from "../../io/points/readings.ts";
import { readSiteFile } from "../../io/site/file.ts";
import { SiteFileError } from "../../io/site/rules.ts";
import { decodeText } from "../../io/text.ts";
import { parseScenarioText } from "../../scenario/json.ts";
import { pack } from "../../scenario/link.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { experimentIn, fragmentOf } from "../../ui/state/links.ts";
import { unitSquare } from "../engine.ts";
import { Dice } from "./dice.ts";
import { nonFinite } from "./faults.ts";
import { damaged, mangledFile, mangledJson, stuttered } from "./mangle.ts";
import { sampleFiles } from "./sampleFiles.ts";
import type { Tell } from "./sandbox.ts";
import type { Node } from "./values.ts";

interface Question {
  kind: string;
  seed: number;
  stutters?: boolean;
}

const site = parseScenario({ ...unitSquare(4), grid: { cells: [4, 4], size: [50, 50] } });
const examples = presets.filter((preset) => JSON.stringify(preset).length < 5000);

function observationsIn(table: Node): unknown {
  try {
    return interpretObservations(table, site);
  } catch (error) {
    if (!(error instanceof SiteFileError)) throw error;
    return undefined;
  }
}

/** Reads it as each of the things that it might be brought for. */
export async function trySiteFile({ kind, seed, stutters }: Question, tell: Tell): Promise<string[]> {
  const dice = new Dice(seed);
  const bytes = mangledFile(Buffer.from(dice.pick(sampleFiles[kind])), dice, stutters ? stuttered : damaged);
  tell(Buffer.from(bytes).toString("latin1"));
  const file = await readSiteFile(bytes, "a");
  if (file.kind === "grid") {
    const spacing = file.format === "esriAscii" ? undefined : ([1, 1] as [number, number]);
    return nonFinite(interpretGrid(file.raster, { firstRow: "north", spacing, fill: "nearest" }), "grid");
  }
  const { table } = file;
  const points = interpretPoints(table, guessChoices(table));
  return nonFinite({ points, observations: observationsIn(table), readings: readReadings(table) }, "table");
}

/** What opens must also be fit to be shared, or else be refused as too big. */
export async function tryDocument({ kind, seed, stutters }: Question, tell: Tell): Promise<string[]> {
  const dice = new Dice(seed);
  const { scenario, view = {} } = dice.pick(examples);
  const harm = stutters ? stuttered : damaged;
  const mangled = (value: unknown) =>
    Buffer.from(
      dice.chance(0.7) && !stutters ? mangledJson(value, dice) : harm(Buffer.from(JSON.stringify(value)), dice),
    );
  const plain = (json: unknown) => encodeURIComponent(String(json));
  if (kind === "file") {
    const bytes = mangled(scenario);
    tell(bytes.toString("latin1"));
    return nonFinite(parseScenarioText(decodeText(bytes)), "scenario");
  }
  const fragment = dice.pick([
    () => `#s=${pack(mangled({ scenario, view }))}`,
    () => `#scenario=${plain(mangled(scenario))}`,
    () => `#scenario=${plain(JSON.stringify(scenario))}&view=${plain(mangled(view))}`,
    () => String(Buffer.from(harm(Buffer.from(`#s=${pack(Buffer.from(JSON.stringify({ scenario })))}`), dice))),
  ])();
  tell(fragment);
  const experiment = experimentIn(fragment);
  if (experiment) fragmentOf(experiment);
  return nonFinite(experiment?.scenario, "scenario");
}
