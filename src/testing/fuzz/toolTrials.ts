import * as z from "zod";
import { releaseSchema } from "../../estimators/release/options.ts";
import { sharpSchema } from "../../estimators/sharp/options.ts";
import { sphereSchema } from "../../fields/sphere/options.ts";
import { vectorOptionsSchema } from "../../fields/vectors/options.ts";
import { zoomSchema } from "../../fields/zoom/options.ts";
import * as library from "../../index.ts";
import { separationSchema } from "../../models/multiscale/separated/options.ts";
import { studySchema } from "../../models/multiscale/study/options.ts";
import { poreSchema } from "../../models/pore/options.ts";
import { Dice } from "./dice.ts";
import { nonFinite, wordingFaults } from "./faults.ts";
import { mangledJson } from "./mangle.ts";
import type { Tell } from "./sandbox.ts";
import { scenarioOf } from "./scenarios.ts";
import { fields } from "./triples.ts";
import { draw, type Node } from "./values.ts";

interface Tool {
  schema?: z.ZodType;
  /** Settings that keep it short. */
  small?: Node;
  /** The estimator of its scenario, if it takes one. */
  method?: string;
  use(settings: Node, scenario: Node): unknown;
}

const { samples: _samples, ...vectorKeys } = vectorOptionsSchema.shape;

export const tools: Record<string, Tool> = {
  drawField: { method: "mc", use: (_, scenario) => library.drawField(scenario) },
  findModes: { method: "mc", use: (_, scenario) => library.findModes(scenario) },
  drawScatter: {
    method: "mc",
    use(_, scenario) {
      const { origin, size } = library.parseScenario(scenario).grid;
      const points = [0, 0.3, 0.3, 1].map((share) => origin.map((low, axis) => low + share * size[axis]));
      const scattered = library.drawScatter(scenario, { points });
      return [scattered.sample(0), scattered.diagnostics];
    },
  },
  drawVectors: {
    schema: z.object(vectorKeys),
    method: "mc",
    use: (settings, scenario) =>
      library.drawVectors(scenario, settings).at(library.parseScenario(scenario).grid.origin),
  },
  studyMultiscale: {
    schema: studySchema,
    method: "mc",
    use: (settings, scenario) => library.studyMultiscale(scenario, settings),
  },
  separateFlow: {
    schema: separationSchema,
    method: "mc",
    use: (settings, scenario) => library.separateFlow(scenario, settings),
  },
  sharpMap: {
    schema: sharpSchema,
    small: { iterations: 3 },
    method: "hmc",
    use: (settings, scenario) => library.sharpMap(scenario, settings),
  },
  drawSphere: {
    schema: sphereSchema,
    small: { longitudes: {}, latitudes: {} },
    use: (settings) => library.drawSphere(settings).sample(0),
  },
  drawZoom: {
    schema: zoomSchema,
    use: ({ centre, width, ...law }) => library.drawZoom(law).window({ centre, width, cells: [3, 2] }),
  },
  reconstructRelease: {
    schema: releaseSchema,
    small: { samples: 100, cells: 16, length: 1, dispersion: 0.1, velocity: {}, time: {}, sensors: {}, readings: {} },
    use: async (settings) => (await library.reconstructRelease(settings)).release.mean,
  },
  simulatePores: {
    schema: poreSchema,
    small: { length: 4, width: 2, spacing: 0.25, coarsening: 2, radius: 0.5, time: 0.5, frames: {} },
    async use(settings) {
      const frames = [];
      for await (const frame of library.simulatePores(settings)) frames.push(frame);
      return frames;
    },
  },
};

function drawSettings({ schema, small }: Tool, dice: Dice): unknown {
  if (!schema) return {};
  const style = { dice, wildness: dice.pick([0, 0.2]), unitOf: () => 1, rules: [], always: /^$/ };
  const settings = draw(z.toJSONSchema(schema, { io: "input" }), style, "settings", small);
  const isMangled = dice.chance(0.2) && Object.keys(settings).length > 0;
  return isMangled
    ? { ...settings, ...Object(JSON.parse(mangledJson(settings, dice).replace(/^.{9999,}$/, "{}"))) }
    : settings;
}

/** One of the library's functions that give no ensemble, with random or mangled settings. */
export async function tryTool({ kind, seed }: { kind: string; seed: number }, tell: Tell): Promise<string[]> {
  const [tool, dice] = [tools[kind], new Dice(seed)];
  const settings = drawSettings(tool, dice);
  let scenario: Node | undefined;
  while (tool.method && !scenario) {
    const triple = {
      field: dice.pick(["kl", "circulant", dice.pick(Object.keys(fields))]),
      model: "multigrid",
      method: tool.method,
    };
    scenario = scenarioOf(triple, dice, () => {});
  }
  tell({ settings, scenario });
  const result = (await tool.use(settings, scenario)) as Node;
  return [...nonFinite(result, kind), ...(result.warnings ?? []).flatMap(wordingFaults)];
}
