import { percent } from "../../definition/shares.ts";
import { count, rounded } from "../../definition/wording.ts";
import type { CollocationDiagnostics } from "../../estimators/collocation/diagnostics.ts";
import type { SobolIndices } from "../../math/quadrature/chaos.ts";

type Row = [label: string, text: string];

const modesListed = 5;
const ruleTitles = {
  gaussHermite: "Gauss–Hermite",
  gaussLegendre: "Gauss–Legendre",
  genzKeister: "Genz–Keister",
  clenshawCurtis: "Clenshaw–Curtis",
  stroud: "Stroud",
};

/** The modes that matter most, numbered from 0 as in the JSON. */
export function sobolRows(sobol?: SobolIndices): Row[] {
  if (!sobol) return [];
  return [...sobol.total.entries()]
    .filter(([, total]) => total >= 0.001)
    .sort((a, b) => b[1] - a[1])
    .slice(0, modesListed)
    .map(([mode, total]) => [
      `mode ${mode}`,
      `${percent(Number(sobol.first[mode].toFixed(4)))} of the variance alone, ${percent(Number(total.toFixed(4)))} with its interactions`,
    ]);
}

export function collocationRows(collocation?: CollocationDiagnostics): Row[] {
  if (!collocation) return [];
  const { rule, modes, law, level, splitModes, stability, chances, activeModes, pointsByCut, fullGridPoints } =
    collocation;
  const details = [level !== undefined && `level ${level}`, splitModes && `${splitModes} split`];
  const rows: Row[] = [
    [
      "rule",
      [`${ruleTitles[rule]} in ${count(modes)} ${law} mode${modes === 1 ? "" : "s"}`, ...details.filter(Boolean)].join(
        ", ",
      ),
    ],
    ["stability", `the weights' magnitudes add up to ${rounded(stability, 4)}`],
    ["chances", chances === "surrogate" ? "sampled from the polynomial surrogate" : "counted among the points"],
  ];
  if (activeModes) rows.push(["active modes", `${activeModes.length} of ${count(modes)}`]);
  if (pointsByCut && fullGridPoints)
    rows.push([
      "points",
      `${count(pointsByCut)} with each cut counted apart; the whole sparse grid has ${count(fullGridPoints)}`,
    ]);
  return rows;
}
