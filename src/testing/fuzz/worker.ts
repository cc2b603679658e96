import { parentPort } from "node:worker_threads";
import { wordingFaults } from "./faults.ts";
import { tryDocument, trySiteFile } from "./inputTrials.ts";
import type { Outcome } from "./sandbox.ts";
import { tryScenario, tryTriple } from "./scenarioTrials.ts";
import { tryTool } from "./toolTrials.ts";

/** Each gives the faults of its result, or nothing if it was left as too long, or throws. */
export const trials = { tryScenario, tryTriple, tryTool, trySiteFile, tryDocument };

const longestRefusal = 10_000;

function judge({ name, message, stack }: Error, input: unknown): Outcome {
  if (!["ScenarioError", "SiteFileError", "LinkError"].includes(name))
    return { end: "crash", faults: [String(stack).split("\n", 4).join("\n")] };
  const faults =
    message.length > longestRefusal ? [`too long: ${message.slice(0, 200)}`] : wordingFaults(message, input);
  return { end: "refusal", faults, refusal: message };
}

parentPort?.on("message", async ({ name, question }) => {
  let input: unknown;
  const outcome = await trials[name](question, (told: unknown) => {
    input = told;
    parentPort?.postMessage({ input });
  }).then(
    (faults?: string[]) => ({ end: faults ? "result" : "long", faults: faults ?? [] }),
    (error: Error) => judge(error, input),
  );
  if ("polluted" in {}) outcome.faults.push("Object.prototype was changed");
  parentPort?.postMessage({ outcome });
});
