import { describe, expect, test } from "vitest";
import { lineStructure } from "../generators/wavelet/line.ts";
import { drawZoom } from "./drawZoom.ts";
import { zoomFields } from "./field.ts";
import type { Window, ZoomLaw } from "./options.ts";
import { exactStructure } from "./powerLaw.ts";
import { movedView } from "./view.ts";
import { directions, powerLawKernels } from "./wavelets.ts";
import { reducedPhase } from "./waves.ts";

const evidenceOf = (method: ZoomLaw["method"], samples: number) => drawZoom({ method, seed: 4 }).evidence(samples);

function rootMeanSquare(values: number[]): number {
  return Math.hypot(...values) / Math.sqrt(values.length);
}

test("the exact structure function is the line's, averaged over directions", () => {
  // On a line it is J·ρ^(2/3) for a variance of 3, and |cos|^(2/3) averages Γ(5/6)/(√π·Γ(4/3)).
  const average = 1.128787 / (Math.sqrt(Math.PI) * 0.8929795);
  expect(exactStructure(5 / 3, 1e-9) / 1e-6).toBeCloseTo((27.365533 / 3) * average, 4);
  expect(exactStructure(2, 3)).toBeCloseTo(2, 1);
});

test.each([1.4, 5 / 3, 2.8])("the wavelets have it over ten decades without sampling, at exponent %f", (exponent) => {
  const kernels = powerLawKernels(exponent);
  for (const lag of [1, 0.1, 1e-3, 1e-6, 1e-10]) {
    // The lag straddles the origin, where every octave changes its set of wavelets.
    const drawn = directions.reduce((sum, [cos]) => sum + lineStructure(kernels, -0.3 * lag * cos, 0.7 * lag * cos), 0);
    expect(Math.abs(drawn / exactStructure(exponent, lag) - 1)).toBeLessThan(0.035);
  }
});

test("a phase keeps its digits at a wavenumber of 2^45", () => {
  const [k, x] = [2n ** 45n + 12345n, 6_543_210_987_654_321n];
  const exact = Number((k * x) % 2n ** 50n) / 2 ** 50;
  expect(Math.sin(2 * Math.PI * reducedPhase(Number(k), Number(x) / 2 ** 50))).toBeCloseTo(
    Math.sin(2 * Math.PI * exact),
    12,
  );
});

describe.each([
  ["wavelet", 2.8],
  ["geometric", 5 / 3],
  ["geometric", 2.8],
] as const)("%s at exponent %f", (method, exponent) => {
  const field = zoomFields({ method, exponent, seed: 4 })(0);
  const windowOf = (width: number): Window => ({ centre: [-5.37, 2.21], width, cells: [45, 45] });

  test.each([1, 1e-9])("a view of width %f is the same field as one a ninth as wide", (width) => {
    const [wide, close] = [width, width / 3 / 3].map((each) => field.within(windowOf(each)));
    const gaps = Array.from({ length: 25 }, (_, point) => {
      const [i, j] = [(point % 5) - 2, Math.floor(point / 5) - 2];
      return wide.values[(22 + j) * 45 + 22 + i] - close.values[(22 + 9 * j) * 45 + 22 + 9 * i];
    });
    // The mean square of 25 normal numbers is within these bounds at four standard deviations.
    const ratio = rootMeanSquare(gaps) / Math.sqrt(wide.leftOut - close.leftOut);
    expect(ratio).toBeGreaterThan(0.48);
    expect(ratio).toBeLessThan(1.6);
  });

  test("a deep view lacks only what it says of the whole field, and is the same on return", () => {
    const { values, leftOut } = field.within(windowOf(1e-9));
    const gaps = Array.from({ length: 225 }, (_, point) => {
      const [i, j] = [point % 15, Math.floor(point / 15)].map((index) => 3 * index);
      return values[j * 45 + i] - field.at(-5.37 + ((i - 22) * 1e-9) / 45, 2.21 + ((j - 22) * 1e-9) / 45);
    });
    expect(Math.abs(rootMeanSquare(gaps) ** 2 / leftOut - 1)).toBeLessThan(4 * Math.sqrt(2 / 225));
    field.within(windowOf(1));
    expect(field.within(windowOf(1e-9)).values).toEqual(values);
  });
});

test("geometric bins hold for ten decades, where the others fail after three or four", () => {
  expect(evidenceOf("geometric", 200).decadesHeld).toBe(10);
  for (const method of ["single", "equalEnergy"] as const) {
    const { decadesHeld, decades } = evidenceOf(method, 200);
    expect([3, 4, 5]).toContain(decadesHeld);
    expect(decades[9].spatial / decades[9].exact).toBeLessThan(0.01);
  }
});

test("zooming keeps the point under the pointer, also at the narrowest view", () => {
  for (const width of [1, 1.5e-10]) {
    const view = movedView({ centre: [0.5, -2], width }, 4, [0.25, -0.1]);
    expect(view.width).toBe(Math.max(width / 4, 1e-10));
    expect((view.centre[0] + 0.25 * view.width - 0.5) / width).toBeCloseTo(0.25, 4);
    expect((view.centre[1] - 0.1 * view.width + 2) / width).toBeCloseTo(-0.1, 4);
  }
});

test("a program is refused what doubles or the noise cannot bear", () => {
  const zoom = drawZoom({ method: "geometric" });
  expect(() => drawZoom({ exponent: 3 })).toThrow(/exponent/);
  expect(() => zoom.window({ width: 1e-12 })).toThrow(/width/);
  expect(() => zoom.at(1e6, 0)).toThrow(/point/);
  expect(() => zoom.evidence(3)).toThrow(/samples/);
});
