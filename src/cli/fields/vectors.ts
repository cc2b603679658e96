import { type Command, Option } from "commander";
import { count, rounded } from "../../definition/wording.ts";
import { seedOf } from "../../engine/inspect/subject.ts";
import type { Evidence } from "../../fields/evidence/evidence.ts";
import { verdictOf } from "../../fields/evidence/verdict.ts";
import { vectorGenerator } from "../../fields/vectors/generators.ts";
import { type VectorLaw, vectorLawOf } from "../../fields/vectors/law.ts";
import { resolvedDerivatives, resolvedWaveOf, vectorEvidence, vectorsOn } from "../../fields/vectors/measure.ts";
import { mostCells, type VectorOptions, vectorOptionsSchema } from "../../fields/vectors/options.ts";
import { axisNames, cellCentre, cellCount, cellNumbered, type Grid, mapAxes } from "../../math/grid.ts";
import { branchSeed } from "../../math/sampling/hash.ts";
import { UsageError } from "../failure.ts";
import { realizationNumber, scenarioSource, wholeNumber } from "../flags.ts";
import { readScenario } from "../input.ts";
import { Progress } from "../Progress.ts";
import { positiveNumber } from "../pointFlags.ts";
import { print } from "../streams.ts";
import { evidenceSummary } from "./evidenceSummary.ts";
import { addOutputFlags, checkOutput, type Output, type OutputFlags, writeOutput } from "./output.ts";

interface VectorFlags extends VectorOptions, OutputFlags {
  shortestWave?: number;
  json?: boolean;
}

function outputOf(grid: Grid, values: Float64Array): Output {
  const dimensions = grid.cells.length;
  return {
    shape: [...grid.cells.toReversed(), dimensions],
    values,
    columns: [...axisNames.slice(0, dimensions), ...["u", "v", "w"].slice(0, dimensions)],
    *rows(): Generator<number[]> {
      for (let cell = 0; cell < cellCount(grid); cell++) {
        const vector = values.subarray(dimensions * cell, dimensions * (cell + 1));
        yield [...cellCentre(grid, cellNumbered(grid, cell)), ...vector];
      }
    },
  };
}

function checkFlags({ out, method, shortestWave }: VectorFlags, grid: Grid): void {
  if (shortestWave && out === undefined) throw new UsageError("--shortest-wave smooths the file, so it needs --out.");
  if (out !== undefined && cellCount(grid) > mostCells[method]) {
    const limit = `--method ${method} writes at most ${count(mostCells[method])}`;
    throw new UsageError(`The grid has ${count(cellCount(grid))} cells, but ${limit}. Use fewer cells.`);
  }
}

function gather(law: VectorLaw, options: VectorOptions, seed: number): Evidence {
  const [progress, start] = [new Progress(), performance.now()];
  let evidence: Evidence | undefined;
  for (evidence of vectorEvidence(law, options, seed)) {
    const [solves, seconds] = [evidence.samples, (performance.now() - start) / 1000];
    progress.update({ solves, share: solves / options.samples, seconds, done: false, warnings: [] });
  }
  progress.stop();
  return evidence as Evidence;
}

async function run(source: string, flags: VectorFlags): Promise<void> {
  checkOutput(flags);
  const scenario = await readScenario(source);
  const [{ grid, field }, { kind, method, shortestWave }, seed] = [scenario, flags, seedOf(scenario)];
  checkFlags(flags, grid);
  const law = vectorLawOf(grid, field.covariance, flags.spectrum);
  const [{ draw }, realization] = [vectorGenerator(law, flags), branchSeed(seed, flags.realization)];
  const { divergence, curl } = resolvedDerivatives(law, (shortest) => draw(realization, shortest));
  const evidence = gather(law, flags, seed);
  if (flags.out !== undefined) {
    const local = { ...grid, origin: mapAxes(grid.origin, () => 0) };
    await writeOutput(flags, outputOf(grid, vectorsOn(local, draw(realization, shortestWave))));
  }
  const { notes, dimensions } = law;
  const summary = [
    ...notes,
    `Of the waves longer than ${rounded(resolvedWaveOf(law), 3)}, by finite differences and over the size of the gradient: ` +
      `divergence ${rounded(divergence, 2)}, curl ${rounded(curl, 2)}.`,
    evidenceSummary([evidence]),
  ];
  const document = { kind, method, dimensions, notes, divergence, curl, verdict: verdictOf(evidence), evidence };
  await print([flags.json ? JSON.stringify(document) : summary.join("\n"), "\n"]);
}

export function addVectorsCommand(program: Command): void {
  const defaults = vectorOptionsSchema.parse({});
  const choice = (key: "kind" | "method" | "spectrum", description: string): Option =>
    new Option(`--${key} <name>`, description)
      .choices(vectorOptionsSchema.shape[key].unwrap().options)
      .default(defaults[key]);
  const command = program
    .command("vectors")
    .description("draw an isotropic vector field, and check its correlations")
    .argument("<file>", scenarioSource)
    .addOption(choice("kind", "without divergence, or without curl"))
    .addOption(choice("method", "how it is drawn"))
    .addOption(choice("spectrum", "that of the scenario's covariance, or a power law"))
    .option("--samples <count>", "for the evidence", wholeNumber(1e6), defaults.samples)
    .option("--realization <number>", "which one is measured and written", realizationNumber, defaults.realization)
    .option("--shortest-wave <length>", "leave shorter waves out of the file", positiveNumber)
    .option("--json", "print one JSON document instead of the tables");
  addOutputFlags(command, "write the vectors at the cells' centres, as .npy or .csv").action(run);
}
