import { expect, test } from "vitest";
import type { MapResult, NumberResult } from "../../engine/result.ts";
import { anovaFlood, hdmrFlood, sixModes, tensorFlux } from "../../gallery/presets/collocation.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { solve, withEngine } from "../../testing/engine.ts";
import { activeModes } from "./ranking.ts";

const relativeGap = (value: unknown, reference: number) => Math.abs((value as number) / reference - 1);

/** Over the unit square. A finer reference is averaged down. */
function distance(map: number[], reference: number[]): number {
  const [n, fine] = [map, reference].map(({ length }) => Math.sqrt(length));
  const gaps = [...map];
  for (const [cell, value] of reference.entries())
    gaps[Math.floor(((cell % fine) * n) / fine) + n * Math.floor((Math.floor(cell / fine) * n) / fine)] -=
      value * (n / fine) ** 2;
  return Math.sqrt(gaps.reduce((sum, gap) => sum + gap * gap, 0)) / n;
}

/** The cases of Ganis et al. (2008): A, or C with its two quadrants of high K. */
async function meanOf(name: string, cells: number, points: number, contrast = 0) {
  const { field, outputs, ...scenario } = tensorFlux.scenario;
  const mean = Array.from({ length: cells ** 2 }, (_, cell) =>
    cell % cells < cells / 2 === cell < cells ** 2 / 2 ? contrast : 0,
  );
  const result = await solve({
    ...scenario,
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { ...field, mean },
    outputs: { [name]: outputs[name] },
    estimator: { method: "tensor", points },
  });
  return (result.outputs[name] as MapResult).mean;
}

type Faces = number[][][];

/** The paper's fluxes are the faces', by axis and line of cells. They follow from the cells' means, one by one. */
async function faceFluxes(cells: number, points: number, contrast = 0): Promise<Faces> {
  const eastward = await meanOf("eastward", cells, points, contrast);
  const northward = await meanOf("northward", cells, points, contrast);
  const across = (line: number[], first: number) => {
    const faces = [first];
    for (const [cell, mean] of line.entries()) faces.push(2 * mean - faces[cell]);
    return faces;
  };
  const lines = Array.from({ length: cells }, (_, k) => k);
  const north = lines.map((i) =>
    across(
      lines.map((j) => northward[i + cells * j]),
      0,
    ),
  );
  // What the first cell of a row gains from south and north, it passes on to the east.
  const east = lines.map((j) =>
    across(eastward.slice(j * cells, (j + 1) * cells), eastward[j * cells] + (north[0][j + 1] - north[0][j]) / 2),
  );
  return [east, north];
}

function faceDistance(fluxes: Faces, reference: Faces): number {
  const cells = fluxes[0].length;
  const ratio = reference[0].length / cells;
  const gaps = fluxes.flatMap((lines, axis) =>
    lines.flatMap((faces, line) =>
      faces.map((flux, face) =>
        reference[axis]
          .slice(line * ratio, (line + 1) * ratio)
          .reduce((gap, fine) => gap - fine[face * ratio] / ratio, flux),
      ),
    ),
  );
  return Math.hypot(...gaps) / cells;
}

test("Ossiander et al. (2014): six modes, four points each", async () => {
  const { outputs, diagnostics } = await solve(sixModes.scenario);
  expect(diagnostics.field?.keptVariance).toBeCloseTo(0.905, 3);
  expect(relativeGap((outputs.discharge as NumberResult).mean, 1.2011)).toBeLessThan(0.005);
  for (const cell of [1224, 1225, 1274, 1275])
    expect(relativeGap((outputs.head as MapResult).variance[cell], 0.03018)).toBeLessThan(0.005);
});

test("Ganis et al. (2008), Table 1: the errors of the mean flux, against four points a mode", async () => {
  const reference = await faceFluxes(40, 4);
  expect(relativeGap(faceDistance(await faceFluxes(40, 2), reference), 1.634e-3)).toBeLessThan(0.05);
  expect(relativeGap(faceDistance(await faceFluxes(40, 3), reference), 3.867e-5)).toBeLessThan(0.05);
});

// On the paper's own grid and reference, its last two rows are met only to 7% and 6%: see docs/validation.md.
test("Ganis et al. (2008), Table 1: against five points, each further point gains more than tenfold", async () => {
  const reference = await faceFluxes(80, 5);
  const errors: number[] = [];
  for (const points of [2, 3, 4]) errors.push(faceDistance(await faceFluxes(80, points), reference));
  expect(relativeGap(errors[0], 1.634e-3)).toBeLessThan(0.05);
  expect(Math.min(errors[0] / errors[1], errors[1] / errors[2])).toBeGreaterThan(10);
});

test("Ganis et al. (2008): the mean discharge of case A", async () => {
  expect(Math.abs(Number(await meanOf("discharge", 40, 4)) - 1.07676)).toBeLessThan(1e-4);
});

test("Ganis et al. (2008), Table 2: the head converges at second order", async () => {
  const reference = await meanOf("head", 160, 2);
  const errors: number[] = [];
  for (const cells of [10, 20, 40, 80]) errors.push(distance(await meanOf("head", cells, 2), reference));
  for (const [k, ratio] of [4.08, 4.2, 4.99].entries())
    expect(Math.abs(errors[k] / errors[k + 1] - ratio)).toBeLessThan(0.1);
});

test("Ganis et al. (2008), Table 5: the errors of a grid across a checkerboard", async () => {
  const [heads, fluxes] = [await meanOf("head", 160, 2, 4.6), await faceFluxes(160, 2, 4.6)];
  for (const [cells, ofHead, ofFlux] of [
    [10, 1.163e-2, 5.509],
    [20, 8.794e-3, 4.348],
    [40, 5.735e-3, 2.996],
    [80, 2.75e-3, 1.525],
  ]) {
    expect(relativeGap(distance(await meanOf("head", cells, 2, 4.6), heads), ofHead)).toBeLessThan(0.06);
    expect(relativeGap(faceDistance(await faceFluxes(cells, 2, 4.6), fluxes), ofFlux)).toBeLessThan(0.06);
  }
});

/** The first stage's ranking. */
function modeSharesOf(input: ScenarioInput): Promise<Record<string, number[]>> {
  return withEngine(async (engine) => {
    for await (const { diagnostics } of engine.run(parseScenario(input), { backend: "wasm" })) {
      if (diagnostics.collocation?.modeShares) return diagnostics.collocation.modeShares;
    }
    throw new Error("No modes were ranked.");
  });
}

test("Jiang, Moulton and Wei: the active modes of the linear flood", async () => {
  const shares = await modeSharesOf(hdmrFlood.scenario);
  const active = [0.75, 0.8, 0.85, 0.9, 0.95].map((share) => activeModes(shares, share).length);
  for (const [k, published] of [19, 22, 26, 31, 41].entries())
    expect(Math.abs(active[k] - published)).toBeLessThanOrEqual(2);
});

test.each([
  ["variance", 16],
  ["slope", 15],
] as const)("Wei (2012): the active modes of the flood, by %s", async (criterion, published) => {
  const shares = await modeSharesOf({ ...anovaFlood.scenario, estimator: { method: "anova", criterion } });
  expect(Math.abs(activeModes(shares, 0.9).length - published)).toBeLessThanOrEqual(1);
});
