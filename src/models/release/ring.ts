import { addScaled, dot } from "../../math/vectors.ts";
import { type Line, type Probe, placesOf, type Transport } from "./transport.ts";

/** Transport round a ring without reaction, exact in time: the mode of wavenumber κ decays by Dκ² and moves with u. */
export function ringTransport(line: Line, probes: Probe[]): Transport {
  const { length, cells, dispersion, velocity } = line;
  const places = placesOf(line);
  const rows = probes.map(({ x, t }) => {
    const row = new Float64Array(cells).fill(1 / cells);
    for (let mode = 1; 2 * mode <= cells; mode++) {
      const wavenumber = (2 * Math.PI * mode) / length;
      const size = ((2 * mode === cells ? 1 : 2) / cells) * Math.exp(-dispersion * wavenumber ** 2 * t);
      if (size < 1e-20) break;
      for (let j = 0; j < cells; j++) row[j] += size * Math.cos(wavenumber * (x - velocity * t - places[j]));
    }
    return row;
  });
  return {
    predict: (release) => Float64Array.from(rows, (row) => dot(row, release)),
    adjoint(weights): Float64Array {
      const gradient = new Float64Array(cells);
      for (const [i, row] of rows.entries()) addScaled(gradient, weights[i], row);
      return gradient;
    },
  };
}
