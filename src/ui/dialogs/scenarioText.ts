import type { Diagnostic } from "@codemirror/lint";
import { findNodeAtLocation, type ParseError, parseTree } from "jsonc-parser";
import { formatPath, type Problem, ScenarioError } from "../../definition/errors.ts";
import { parseScenarioText } from "../../scenario/json.ts";

/** The text that a problem is about: its value, or else the start of the nearest thing around it. */
function rangeOf(text: string, { path }: Problem): { from: number; to: number } {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { disallowComments: true });
  if (errors.length) return { from: errors[0].offset, to: errors[0].offset + errors[0].length };
  for (let depth = path.length; tree && depth >= 0; depth--) {
    const node = findNodeAtLocation(tree, path.slice(0, depth));
    if (node) return { from: node.offset, to: node.offset + (node.type === "object" ? 1 : node.length) };
  }
  return { from: 0, to: 0 };
}

export function diagnosticsOf(text: string): Diagnostic[] {
  try {
    parseScenarioText(text);
    return [];
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return error.problems.map((problem) => ({
      ...rangeOf(text, problem),
      severity: "error",
      message: `${formatPath(problem.path)}: ${problem.message}`,
    }));
  }
}
