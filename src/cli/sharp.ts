import { extname } from "node:path";
import type { Command } from "commander";
import { count, rounded } from "../definition/wording.ts";
import { sharpMap } from "../engine/node/sharpMap.ts";
import { withoutEstimator } from "../engine/sharpMap.ts";
import {
  denoiserTitles,
  methodTitles,
  mostIterations,
  type SharpInput,
  sharpSchema,
  titleOf,
} from "../estimators/sharp/options.ts";
import { comparisonRows, type Inversion, oneMapOnly, type SharpMap } from "../estimators/sharp/report.ts";
import { sharpFile, sharpFormats } from "../io/tools/sharp.ts";
import { isSolid } from "../math/grid.ts";
import { UsageError } from "./failure.ts";
import { addOutputFlags, checkOutput, type OutputFlags, writeWhole } from "./fields/output.ts";
import { scenarioSource, wholeNumber } from "./flags.ts";
import { addObservationFlags, type ObservationFlags, readObserved } from "./observations.ts";
import { Progress } from "./Progress.ts";
import { anyNumber, oneOf, positiveNumber } from "./pointFlags.ts";
import { print } from "./streams.ts";
import { table } from "./table.ts";

interface Flags extends SharpInput, ObservationFlags, OutputFlags {
  json?: boolean;
}

const mostListed = 10;

function summary(result: SharpMap, { residuals }: Inversion): string {
  const worst = result.observations
    .map((observation, index) => ({ ...observation, residual: residuals[index] }))
    .sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual))
    .slice(0, mostListed);
  return [
    `${titleOf(result.options)}, from ${count(residuals.length)} observations in ${count(result.solves)} linear solves.`,
    oneMapOnly,
    ...table("The two maps", comparisonRows(result)),
    ...table("The sharp map's worst fits", [
      ["observation", "measured", "predicted", "errors off"],
      ...worst.map(({ label, value, error, residual }) => [
        label,
        `${rounded(value, 6)} ± ${rounded(error, 2)}`,
        rounded(value + residual * error, 6),
        residual.toFixed(1),
      ]),
    ]),
  ].join("\n");
}

async function sharp(source: string, flags: Flags): Promise<void> {
  const { method, denoiser, geology, weight, iterations, twin, out, json } = flags;
  checkOutput(flags, sharpFormats);
  const [scenario, format] = [await readObserved(source, flags, withoutEstimator), extname(out ?? "").toLowerCase()];
  if (isSolid(scenario.grid) && [".asc", ".tif"].includes(format))
    throw new UsageError(`A ${format} file holds a plane. Write a 3-D map as .npy or .csv.`);

  const [progress, start] = [new Progress("iterations"), performance.now()];
  const request = { method, denoiser, geology, weight, iterations, twin };
  const result = await sharpMap(scenario, request, ({ smooth, sharp, options, done, warnings }) => {
    const later = sharp?.history.length ?? 0;
    const [solves, seconds] = [smooth.history.length + later, (performance.now() - start) / 1000];
    progress.update({ solves, share: done ? 1 : later / options.iterations, seconds, done, warnings });
  }).finally(() => progress.stop());

  await writeWhole(flags, (file) => file.writeFile(sharpFile(result, result.sharp.logK, format).bytes));
  const plain = (_: string, value: unknown): unknown => (value instanceof Float64Array ? [...value] : value);
  await print([json ? JSON.stringify(result, plain) : summary(result, result.sharp), "\n"]);
}

export function addSharpCommand(program: Command): void {
  const usual = sharpSchema.parse({});
  const command = program
    .command("sharp")
    .description("find one best map of ln K with sharp edges from the observations (steady confined flow, WASM only)")
    .argument("<file>", scenarioSource)
    .addOption(oneOf("--method <name>", `how (default: ${usual.method})`, Object.keys(methodTitles)))
    .addOption(oneOf("--denoiser <name>", `of a consensus (default: ${usual.denoiser})`, Object.keys(denoiserTitles)))
    .option("--geology", "add the autoencoder, which knows channels from west to east, to a consensus")
    .option("--weight <number>", "of the penalty (default: the one that fits the data to their errors)", positiveNumber)
    .option("--iterations <count>", `at most, for each map (default: ${usual.iterations})`, wholeNumber(mostIterations))
    .option("--twin <seed>", "measure a made-up truth instead, and report the maps' errors", anyNumber);
  addOutputFlags(addObservationFlags(command), `write the sharp map: ${sharpFormats.join(", ")}`)
    .option("--json", "print one JSON document, with the maps, instead of the tables")
    .action(sharp);
}
