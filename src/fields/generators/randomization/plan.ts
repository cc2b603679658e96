import { percent } from "../../../definition/shares.ts";
import type { Grid } from "../../../math/grid.ts";
import { type Covariance, modelOf } from "../../covariance/covariance.ts";
import { radialSpectrumOf } from "../../covariance/spectra.ts";
import type { FieldPlan } from "../generator.ts";
import { spectralWidths, type WaveBasis, waveBasisOf } from "../spectral/basis.ts";
import { randomErgodicError } from "../spectral/errors.ts";
import type { AmplitudeLaw } from "../spectrum.ts";
import { type Binning, binsOf, type EnergyTail } from "./bins.ts";
import { separableTail, tabulateTail, type WaveLaw } from "./wavenumbers.ts";

interface Options {
  binning: Binning["binning"];
  bins: number;
  wavesPerBin: number;
  ratio?: number;
  amplitudes: AmplitudeLaw;
}

export interface RandomWaves extends WaveLaw, Pick<Covariance, "variance" | "nugget"> {
  amplitudes: AmplitudeLaw;
}

const ergodicErrorWorthNoWarning = 0.5;

function radialTail(covariance: Covariance, dimensions: number): EnergyTail {
  const { shareAbove, upperQuantile } = radialSpectrumOf(covariance, dimensions);
  return { shareAbove, wavenumberAt: upperQuantile };
}

/**
 * Geometric edges run from waves that turn a radian across the grid to those of two cells, so that every scale of the
 * grid has waves of its own. They stop where the spectrum does, and go on where it has much energy outside.
 */
function binningOf({ binning, bins, ratio }: Options, tail: EnergyTail, grid: Grid, basis: WaveBasis): Binning {
  if (binning !== "geometric") return { binning, bins };
  const oneCycle = basis.axes.map((axis) => 1 / spectralWidths(basis, axis).narrow);
  const longest = Math.min(...basis.axes.map((axis, index) => oneCycle[index] / (2 * Math.PI * grid.cells[axis])));
  const within = (size: number, lowShare: number, highShare: number): number =>
    Math.max(tail.wavenumberAt(lowShare), Math.min(tail.wavenumberAt(highShare), size));
  const [firstEdge, lastEdge] = [within(longest, 0.999, 0.75), within(Math.max(...oneCycle) / 2, 0.25, 0.001)];
  return { binning, bins, firstEdge, ratio: ratio ?? (lastEdge / firstEdge) ** (1 / Math.max(1, bins - 2)) };
}

export function planWaves(grid: Grid, covariance: Covariance, options: Options): FieldPlan<RandomWaves> {
  const [basis, { isRadial }, { variance, nugget }] = [waveBasisOf(grid, covariance), modelOf(covariance), covariance];
  const tail = isRadial ? radialTail(covariance, basis.axes.length) : separableTail(basis.axes.length);
  const bins = binsOf(tail, binningOf(options, tail, grid, basis));
  const wavesPerBin = options.wavesPerBin * (options.binning === "single" ? options.bins : 1);
  const law = { bins, wavesPerBin, logSizes: tabulateTail(tail), isRadial, toCycles: basis.toCycles };
  const energies = bins.map(({ energy }) => (energy * variance) / (variance + nugget));
  const ergodicError = randomErgodicError(energies, wavesPerBin, options.amplitudes);
  const tooFew =
    `With so few waves, fields are streaky and not Gaussian, and one field's covariance may be off by ${percent(ergodicError)} ` +
    'of the variance. Raise "wavesPerBin".';
  return {
    data: { ...law, variance, nugget, amplitudes: options.amplitudes },
    // Over the ensemble, the wavenumbers have the model's own spectrum.
    diagnostics: { covarianceError: 0, discretizationError: 0, ergodicError },
    warnings: ergodicError > ergodicErrorWorthNoWarning ? [tooFew] : [],
  };
}

/** The same waves, read at the centres of wider cells. */
export function nestedWaves(finest: FieldPlan<RandomWaves>, grids: Grid[]): FieldPlan<RandomWaves>[] {
  return grids.map(({ cells }) => {
    const widening = cells.map((count, axis) => grids[0].cells[axis] / count);
    const toCycles = finest.data.toCycles.map((row) => row.map((cycles, axis) => cycles * (widening[axis] ?? 1)));
    return { ...finest, data: { ...finest.data, toCycles } };
  });
}
