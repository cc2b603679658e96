import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "../../backend/device.ts";
import { framedCell } from "../../backend/frame.ts";
import { bindProduct, byCell, paddedLength, rowMajor, uploadSparse } from "../../backend/products.ts";
import { cellCount } from "../../math/grid.ts";
import type { FieldTarget } from "../generators/generator.ts";
import { bindNormals, bindPlacements, type Placement } from "../noise.ts";
import type { Correction } from "./correction.ts";
import { basisOf, cellCentredAt, centreOf, type Survey } from "./survey.ts";

/** Adds white noise to the cells, and a cell's own to the measurement of a borehole at its very centre. */
function bindNugget(
  device: Device,
  survey: Survey,
  { shape, deviation, seed, logK }: FieldTarget,
  measured: DeviceBuffer,
): Launch[] {
  const [cells, weight] = [cellCount(survey.grid), deviation * Math.sqrt(survey.covariance.nugget)];
  const noise = bindNormals(device, cells, seed, "nugget");
  const addTo = (destination: DeviceBuffer, placements: Placement[]): Launch[] => {
    const source = device.allocate(destination.length);
    return [
      bindPlacements(device, noise.values, placements, source),
      device.bind("addInto", { source, destination, count: destination.length / device.lanes }),
    ];
  };
  const inCells = Array.from({ length: cells }, (_, input) => ({ input, entry: framedCell(shape, input), weight }));
  const atCentres = survey.places.flatMap((place, entry) => {
    const input = cellCentredAt(survey.grid, place);
    return input === undefined ? [] : { input, entry, weight };
  });
  return [noise.draw, ...addTo(logK, inCells), ...addTo(measured, atCentres)];
}

/** Corrects a field that was drawn about the kriged mean. */
export function bindCorrection(device: Device, correction: Correction, target: FieldTarget): Launch {
  const { shape, mean, deviation, seed, logK } = target;
  const { survey, readings, scatter, whitening, coefficients } = correction;
  const n = readings.length;
  const size = coefficients.length / n;
  const [measured, whitened, weights] = [n, n, size].map((length) => allocateLanes(device, paddedLength(length)));
  const noise = bindNormals(device, n, seed, "boreholes");
  const stencils = uploadSparse(
    device,
    readings.map((reading) => ({
      indices: reading.cells.map((cell) => framedCell(shape, cell)),
      weights: reading.weights,
    })),
  );
  const basisAt = basisOf(survey);
  return inSequence([
    noise.draw,
    () => device.clear(whitened),
    () => device.clear(weights),
    device.bind("readCells", { ...stencils, values: logK, mean, destination: measured, rows: n }),
    ...(survey.covariance.nugget > 0 ? bindNugget(device, survey, target, measured) : []),
    bindProduct(device, rowMajor(scatter, n), noise.values, measured, deviation),
    bindProduct(device, rowMajor(whitening, n), measured, whitened),
    bindProduct(device, rowMajor(coefficients, n), whitened, weights, -1),
    bindProduct(
      device,
      byCell(shape, size, (cell) => basisAt(centreOf(survey.grid, cell))),
      weights,
      logK,
    ),
  ]);
}
