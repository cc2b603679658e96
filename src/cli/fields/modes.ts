import { join } from "node:path";
import { type Command, Option } from "commander";
import { percent } from "../../definition/shares.ts";
import { count, rounded } from "../../definition/wording.ts";
import { findModes } from "../../engine/findModes.ts";
import type { ModeStudy } from "../../fields/generators/eigenpairs/study.ts";
import type { Way } from "../../fields/generators/eigenpairs/terms.ts";
import { basisNames, eigenpairWays } from "../../fields/generators/kl.ts";
import type { FieldScenario } from "../../scenario/fieldScenario.ts";
import { scenarioSource, wholeNumber } from "../flags.ts";
import { prepareFolder } from "../folder.ts";
import { readUnchecked } from "../input.ts";
import { print, warn } from "../streams.ts";
import { table } from "../table.ts";
import { writeOutput } from "./output.ts";

interface ModesFlags extends Partial<Way> {
  out?: string;
  force?: boolean;
  json?: boolean;
}

const listedInFull = 10;

function summary({ grid, way, eigenvalues, cumulative, keptVariance, covarianceError = 0, bias }: ModeStudy): string {
  const share = (error: number): string => `up to ${percent(Number(error.toFixed(8)))} of the variance`;
  const stride = Math.ceil(way.modes / listedInFull);
  const listed = [...eigenvalues.keys()].filter((mode) => mode < listedInFull || (way.modes - 1 - mode) % stride === 0);
  return [
    `${count(way.modes)} Karhunen–Loève modes on ${grid.cells.join(" × ")} cells`,
    ...table("Expansion", [
      ["eigenpairs", way.eigenpairs === "galerkin" ? `galerkin, ${way.basis ?? "legendre"} basis` : way.eigenpairs],
      ["variance kept", percent(keptVariance)],
      ["covariance error", share(covarianceError)],
      ...(bias === undefined ? [] : [["bias", share(bias)]]),
    ]),
    ...table("Spectrum", [
      ["mode", "eigenvalue", "kept so far"],
      ...listed.map((mode) => [String(mode), rounded(eigenvalues[mode], 5), percent(cumulative[mode])]),
    ]),
  ].join("\n");
}

async function writeModes(study: ModeStudy, folder: string, force?: boolean): Promise<void> {
  const { grid, way, eigenvalues, vectors, cumulative } = study;
  const output = {
    shape: [way.modes, ...grid.cells.toReversed()],
    values: vectors,
    columns: ["mode", "eigenvalue", "cumulative"],
    rows: () => cumulative.map((kept, mode) => [mode, eigenvalues[mode], kept]),
  };
  for (const name of ["modes.npy", "spectrum.csv"]) await writeOutput({ out: join(folder, name), force }, output);
}

async function modes(source: string, { out, force, json, ...changes }: ModesFlags): Promise<void> {
  const input = (await readUnchecked(source)) as FieldScenario;
  prepareFolder({ out, force });
  const study = findModes(input, changes);
  const { way, keptVariance, covarianceError, bias, cumulative, warnings } = study;
  if (out !== undefined) await writeModes(study, out, force);
  if (!json) warnings.forEach(warn);
  const figures = { keptVariance, covarianceError, bias, eigenvalues: [...study.eigenvalues], cumulative, warnings };
  await print([json ? JSON.stringify({ generator: { method: "kl", ...way }, ...figures }) : summary(study), "\n"]);
}

export function addModesCommand(program: Command): void {
  program
    .command("modes")
    .description("list the Karhunen–Loève spectrum of a scenario's covariance, and write its modes")
    .argument("<file>", scenarioSource)
    .option("--modes <count>", "how many (default: the scenario's, or 100)", wholeNumber(1000))
    .addOption(new Option("--eigenpairs <way>", "(default: the scenario's, or matrix)").choices(eigenpairWays))
    .addOption(new Option("--basis <name>", "for galerkin (default: legendre)").choices(basisNames))
    .option("--terms <count>", "along each axis, for axisByAxis, jointAxes and galerkin", wholeNumber(1000))
    .option("--out <folder>", "write modes.npy and spectrum.csv there")
    .option("--force", "replace those files in a folder that is not empty")
    .option("--json", "print one JSON document instead of the tables")
    .action(modes);
}
