import { Profile } from "./profile.ts";
import type { Soil } from "./soil.ts";

const mostIterations = 40;
const mostHalvings = 4;
/** Of a head's last change, relative to 1/α + |u|. What then remains is about its square. */
const tolerance = 1e-6;
/** Of each cell's volume: an imbalance that is as good as none. */
const negligible = 1e-11;
/** Drier cells take their change as one of saturation, in which their balance is nearly linear. */
const wet = 0.9;

/** Solves one implicit stage of the mixed form: S(u) = base + duration × the net inflow(u) / the cell's volume. */
export class Newton {
  private readonly volume: number;
  private readonly residual: Float64Array;
  private readonly change: Float64Array;
  private readonly ratios: Float64Array;
  private readonly start: Profile;

  constructor(private readonly soil: Soil) {
    this.volume = (soil.model.porosity - soil.model.residualContent) * soil.width;
    [this.residual, this.change, this.ratios] = [0, 1, 2].map(() => new Float64Array(soil.cells));
    this.start = new Profile(soil);
  }

  /** Moves a profile to the solution, and says whether it got there. */
  solve(profile: Profile, base: Float64Array, duration: number): boolean {
    const weight = duration / this.volume;
    let misfit = this.misfitOf(profile, base, weight);
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      const size = this.findChange(profile, weight);
      if (!Number.isFinite(size)) return false;
      const before = misfit;
      this.start.copy(profile);
      // At the corner where a cell saturates no length need do better, so the shortest is taken in any case.
      for (let halvings = 0; halvings <= mostHalvings; halvings++) {
        this.move(profile, 0.5 ** halvings);
        misfit = this.misfitOf(profile.update(), base, weight);
        if (misfit < before || misfit < negligible || size < tolerance) break;
      }
      if (size < tolerance && misfit < 1e3 * negligible * (1 + weight * this.largestFlux(profile))) return true;
    }
    return false;
  }

  private largestFlux({ flux }: Profile): number {
    return flux.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  }

  private misfitOf({ saturation, flux }: Profile, base: Float64Array, weight: number): number {
    let sum = 0;
    for (let cell = 0; cell < base.length; cell++) {
      const residual = saturation[cell] - base[cell] - weight * (flux[cell] - flux[cell + 1]);
      this.residual[cell] = residual;
      sum += residual * residual;
    }
    return Math.sqrt(sum / base.length);
  }

  /** By Thomas's algorithm. Returns the largest relative change. */
  private findChange({ head, capacity, byUpper, byLower }: Profile, weight: number): number {
    const { residual, change, ratios } = this;
    const { cells, alpha } = this.soil;
    for (let cell = 0; cell < cells; cell++) {
      const fromAbove = cell > 0 ? -weight * byUpper[cell] : 0;
      // The excess over 1 keeps a saturated column between two given fluxes from being singular.
      const diagonal = capacity[cell] + weight * (byUpper[cell + 1] - byLower[cell]) * (1 + 1e-13);
      const pivot = diagonal - (cell > 0 ? fromAbove * ratios[cell - 1] : 0);
      ratios[cell] = (weight * byLower[cell + 1]) / pivot;
      change[cell] = (-residual[cell] - (cell > 0 ? fromAbove * change[cell - 1] : 0)) / pivot;
    }
    let size = 0;
    for (let cell = cells - 1; cell >= 0; cell--) {
      if (cell < cells - 1) change[cell] -= ratios[cell] * change[cell + 1];
      size = Math.max(size, Math.abs(change[cell]) / (1 / alpha[cell] + Math.abs(head[cell])));
    }
    return size;
  }

  private move({ head }: Profile, length: number): void {
    const { law, alpha, cells } = this.soil;
    const { start } = this;
    for (let cell = 0; cell < cells; cell++) {
      const change = length * this.change[cell];
      const saturation = start.saturation[cell];
      const driest = -law.driest / alpha[cell];
      if (saturation < wet) {
        const wanted = Math.max(saturation / 100, saturation + start.capacity[cell] * change);
        head[cell] = Math.max(driest, wanted < 1 ? -law.suctionAt(wanted) / alpha[cell] : 0);
      } else head[cell] = Math.max(start.head[cell] + change, -law.suctionAt(wet / 2) / alpha[cell]);
    }
  }
}
