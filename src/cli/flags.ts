import { type Command, InvalidArgumentError, Option } from "commander";

export const scenarioSource = "a scenario: a JSON file, - for standard input, or a link in quotes";

export function wholeNumber(most: number, least = 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export const realizationNumber = wholeNumber(1e9, 0);

export function addBackendFlags(command: Command): Command {
  return command
    .addOption(
      new Option("--backend <name>", "where to compute; auto takes a hardware GPU if there is one")
        .choices(["auto", "wasm", "webgpu"])
        .default("auto"),
    )
    .option("--threads <count>", "WASM threads (default: one a core)", wholeNumber(256));
}
