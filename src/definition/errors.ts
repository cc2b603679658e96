export interface Problem {
  /** The keys that lead to the value at fault, such as `["model", "wells", 0, "at"]`. */
  path: (string | number)[];
  message: string;
}

/** That of the longest name of an output. */
const longestKey = 100;

function shortened(key: string): string {
  return key.length > longestKey ? `${key.slice(0, longestKey)}…` : key;
}

export function formatPath(path: Problem["path"]): string {
  const text = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${shortened(key)}`)).join("");
  return text.replace(/^\./, "") || "scenario";
}

/** The scenario cannot be run as it stands. The message names each key at fault, with the cause. */
export class ScenarioError extends Error {
  override readonly name = "ScenarioError";

  constructor(readonly problems: Problem[]) {
    super(problems.map(({ path, message }) => `${formatPath(path)}: ${message}`).join("\n"));
  }
}

/** A back end that was asked for by name cannot be had, or was lost. */
export class BackendError extends Error {
  override readonly name = "BackendError";
}

export class DeviceLostError extends BackendError {}
