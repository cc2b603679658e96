import { percent } from "../../definition/shares.ts";
import { count, rounded } from "../../definition/wording.ts";
import { figureLabel, indicatorOf, rankedModes } from "../../estimators/equations/labels.ts";
import type { EquationDiagnostics } from "../../estimators/equations/solution.ts";

type Row = [label: string, text: string];

const modesListed = 5;

function indicatorRow([name, values]: [string, number[]]): Row {
  const { label, isShare } = indicatorOf(name);
  const leaders = rankedModes(values)
    .slice(0, modesListed)
    .map((mode) => `mode ${mode}: ${isShare ? percent(Number(values[mode].toFixed(4))) : rounded(values[mode], 3)}`);
  return [label, leaders.join(", ")];
}

/** A method's figures, and the modes that matter most by each of its indicators, numbered from 0 as in the JSON. */
export function equationRows(equations: EquationDiagnostics | undefined, solves: number): Row[] {
  if (!equations) return [];
  const { figures, indicators = {} } = equations;
  return [
    ...Object.entries({ linearSolves: solves, ...figures }).map(
      ([name, value]): Row => [figureLabel(name), Number.isInteger(value) ? count(value) : rounded(value, 4)],
    ),
    ...Object.entries(indicators)
      .filter(([, values]) => values.length > 0)
      .map(indicatorRow),
  ];
}
