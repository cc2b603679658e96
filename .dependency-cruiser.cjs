/** From the top down. A folder may import those below it, and those beside it where `neighbours` says so. */
const layers = [
  ["ui", "cli"],
  ["gallery"],
  ["engine"],
  ["scenario", "io"],
  ["estimators"],
  ["models", "fields"],
  ["backend"],
  ["math", "definition"],
];
const neighbours = { io: ["scenario"], models: ["fields"] };

const tests = "[.](test|long|peer)[.]tsx?$|^src/testing/";
const nodeOnly = "^scripts/|^src/(cli|engine/node)/|^src/index[.]ts$";

const layerRules = layers.flatMap((layer, depth) =>
  layer.map((folder) => {
    const allowed = [folder, ...(neighbours[folder] ?? []), ...layers.slice(depth + 1).flat()];
    return {
      name: `${folder}-imports-downward`,
      from: { path: `^src/${folder}/`, pathNot: tests },
      to: { path: "^src/", pathNot: `^src/(${allowed.join("|")})/` },
    };
  }),
);

const rules = [
  ...layerRules,
  {
    name: "every-folder-has-a-layer",
    from: { path: "^src/[^/]+/", pathNot: [`^src/(${layers.flat().join("|")})/`, tests] },
    to: {},
  },
  { name: "test-code-is-for-tests", from: { pathNot: tests }, to: { path: tests } },
  { name: "browser-code-has-no-node", from: { pathNot: [nodeOnly, tests] }, to: { dependencyTypes: ["core"] } },
  { name: "node-code-is-for-node", from: { pathNot: [nodeOnly, tests] }, to: { path: nodeOnly } },
  { name: "no-cycles", from: {}, to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ severity: "error", ...rule })),
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
