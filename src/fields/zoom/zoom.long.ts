import { expect, test } from "vitest";
import { drawZoom } from "./drawZoom.ts";

test.each([
  ["wavelet", 1000],
  ["geometric", 20_000],
] as const)(
  "%s has normal increments of the exact size at every decade",
  (method, samples) => {
    const { decades, standardErrors } = drawZoom({ method }).evidence(samples);
    for (const { exact, ensemble, kurtosis, spatial } of decades) {
      expect(Math.abs(ensemble / exact - 1)).toBeLessThan(4 * standardErrors.structure);
      expect(Math.abs(kurtosis - 3)).toBeLessThan(5 * standardErrors.kurtosis);
      if (method === "wavelet") expect(Math.abs(spatial / exact - 1)).toBeLessThan(4 * standardErrors.structure);
    }
  },
  600_000,
);
