import { ScenarioError } from "../../definition/errors.ts";
import { isPosterior } from "../../estimators/estimators.ts";
import { isAlongColumn, isSteady, meets, modelSchema } from "../../models/models.ts";
import { quantities } from "../../models/outputs.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Dice } from "./dice.ts";
import { drawSite } from "./site.ts";
import { fields, models, schemas, type Triple } from "./triples.ts";
import { draw, type Node, type Style } from "./values.ts";

const [mostDraws, mostMends] = [3, 12];

/** A quantity that the model offers, with the keys that it needs there. */
function drawReading(node: Node, style: Style, model: Node, isNumber: boolean): Node {
  const { dice } = style;
  const offered = quantities.filter(({ needs, kind }) => meets({ model }, needs) && !(isNumber && kind === "curve"));
  const { name, kind, options } = dice.pick(offered);
  const fixed: Node = { quantity: name };
  const choose = (keys: string[], chosen?: string) => {
    for (const key of keys) fixed[key] = key === chosen ? {} : undefined;
  };
  if (kind === "map") choose(["at", "over"], dice.pick(isNumber ? ["at", "over"] : ["at", "over", "", "", ""]));
  if ("well" in options && "side" in options) choose(["well", "side"], dice.pick(["well", "side"]));
  if ("times" in options) {
    const when = dice.pick(isNumber ? ["time"] : ["time", "times"]);
    choose(["time", "times"], isSteady({ quantity: name } as never, model) ? "" : when);
  }
  return draw(node, style, "reading", fixed);
}

function drawScenario({ field, model: variant, method }: Triple, dice: Dice): Node {
  const kind = { model: models[variant] as never };
  const { grid, style } = drawSite(dice, isAlongColumn(kind), variant === "twoPhase");
  const model = models[variant] && draw(schemas.model, style, "model", models[variant]);
  const checked = model && modelSchema.parse(model);
  const output = (isNumber: boolean) => drawReading(schemas.outputs.additionalProperties, style, checked, isNumber);
  const observation = () => drawReading(schemas.observations.items, style, checked, true);
  return {
    precision: dice.pick(["single", "single", "double"]),
    grid,
    ...(meets({ model: checked }, "field") && { field: draw(schemas.field, style, "field", fields[field]) }),
    ...(model && { model }),
    outputs: { first: output(true), ...Object.fromEntries(dice.list(0, 3, (index) => [`o${index}`, output(false)])) },
    ...(isPosterior({ method }) && { observations: dice.list(1, 3, observation) }),
    estimator: draw(schemas.estimator, style, "estimator", { method }),
  };
}

/** Takes out the innermost key on the path that is there, unless the triple needs it. */
function remove(holder: Node, [key, ...rest]: (string | number)[], fixed?: Node): boolean {
  if (key === undefined || Object(holder) !== holder || !Object.hasOwn(holder, key)) return false;
  if (remove(holder[key], rest, fixed?.[key])) return true;
  if (fixed?.[key] !== undefined) return false;
  if (Array.isArray(holder)) holder.splice(key as number, 1);
  else delete holder[key];
  return true;
}

/** Few random scenarios keep every rule, so what a refusal names is taken out. `hear` is told each refusal. */
export function scenarioOf(triple: Triple, dice: Dice, hear: (refusal: ScenarioError) => void): Node | undefined {
  const fixed = {
    grid: { cells: [0, 0, 0], size: [0, 0, 0] },
    field: fields[triple.field],
    model: models[triple.model],
    outputs: {},
    estimator: { method: triple.method },
  };
  for (let draws = 0; draws < mostDraws; draws++) {
    const scenario = drawScenario(triple, dice);
    for (let mends = 0; mends < mostMends; mends++) {
      try {
        parseScenario(scenario);
        return scenario;
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw new Error(`${error} in ${JSON.stringify(scenario)}`);
        hear(error);
        if (!error.problems.toReversed().filter(({ path }) => remove(scenario, path, fixed)).length) break;
      }
    }
  }
  return undefined;
}
