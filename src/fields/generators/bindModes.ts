import { type Device, inSequence, type Launch } from "../../backend/device.ts";
import { cellCountOf, framedCount } from "../../backend/frame.ts";
import { bindProduct, byCell } from "../../backend/products.ts";
import { bindNormals, bindPlacements } from "../noise.ts";
import type { FieldTarget } from "./generator.ts";
import type { Modes } from "./modes.ts";

export function bind(
  device: Device,
  { eigenvalues, vectors }: Modes,
  { shape, mean, deviation, seed, logK, chosen }: FieldTarget,
): Launch {
  const cells = cellCountOf(shape);
  const amplitudes = eigenvalues.map(Math.sqrt);
  const modes = byCell(shape, amplitudes.length, (cell) =>
    amplitudes.map((amplitude, mode) => amplitude * vectors[mode * cells + cell]),
  );
  const weights = bindNormals(device, amplitudes.length, seed, "field");
  return inSequence([
    weights.draw,
    bindPlacements(
      device,
      chosen,
      Array.from(amplitudes, (_, input) => ({ input, entry: input, weight: 1 })),
      weights.values,
    ),
    device.bind("broadcast", { pattern: mean, destination: logK, count: framedCount(shape) }),
    bindProduct(device, modes, weights.values, logK, deviation),
  ]);
}
