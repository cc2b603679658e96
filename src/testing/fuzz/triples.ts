import { scenarioJsonSchema } from "../../scenario/jsonSchema.ts";
import { branchesOf, type Node } from "./values.ts";

export const schemas = scenarioJsonSchema.properties as Node;

/** The names that `key` may take in a union. Reading them from the schema covers a method as soon as it is listed. */
function namesIn(node: Node, key: string): string[] {
  return (branchesOf(node) as Node[]).map(({ properties }) => properties[key].const);
}

function byName(names: string[], keysOf: (name: string) => Node): Record<string, Node> {
  return Object.fromEntries(names.map((name) => [name, keysOf(name)]));
}

const { generator, facies } = schemas.field.properties;
const { solver, solute } = (branchesOf(schemas.model) as Node[])[0].properties;
const [any, none] = [{}, undefined];

const steady = {
  type: "groundwater",
  storage: none,
  initialHead: none,
  unconfined: none,
  compressible: none,
  randomRecharge: none,
  solute: none,
  solver: none,
};

// Each names the keys that make it what it is. All others are drawn.
export const fields: Record<string, Node> = {
  ...byName(namesIn(generator, "method"), (method) => ({ generator: { method }, facies: none })),
  ...byName(namesIn(facies, "geometry"), (geometry) => ({ facies: { geometry }, generator: any })),
};

export const models: Record<string, Node | undefined> = {
  none,
  ...byName(namesIn(schemas.model, "type"), (type) => ({ type })),
  ...byName(namesIn(solver, "method"), (method) => ({ ...steady, solver: { method } })),
  ...byName(namesIn(solute.properties.scheme, "method"), (method) => ({ ...steady, solute: { scheme: { method } } })),
  transient: { ...steady, storage: any, initialHead: any },
  unconfined: { ...steady, unconfined: any },
  compressible: { ...steady, compressible: any },
  randomRecharge: { ...steady, randomRecharge: any },
};

export const methods = namesIn(schemas.estimator, "method");

export interface Triple {
  field: string;
  model: string;
  method: string;
}

export const triples: Triple[] = Object.keys(fields).flatMap((field) =>
  Object.keys(models).flatMap((model) => methods.map((method) => ({ field, model, method }))),
);

/** Each field, model and method once, beside those that suit nearly all. */
export const suitedTriples: Triple[] = [
  ...Object.keys(fields).map((field) => ({ field, model: "none", method: "mc" })),
  ...Object.keys(models).map((model) => ({ field: "circulant", model, method: "mc" })),
  ...methods.map((method) => ({ field: "kl", model: "multigrid", method })),
];
