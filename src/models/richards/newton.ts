import { Profile } from "./profile.ts";
import type { Soil } from "./soil.ts";

/** A saturated zone may change by only a cell at a time, so iterations that give it a new size do not count. */
const mostIterations = 30;
const mostHalvings = 4;
/** Of a head's last change, relative to 1/α + |u|. What then remains is about its square. */
const tolerance = 1e-6;
/** Of each cell's volume: an imbalance that is as good as none. */
const negligible = 1e-11;
/** The most that a wet cell's variable falls in one move. A saturated one stores nothing, so overshoots by far. */
const farthestFall = 0.1;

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
    const zoneSizes = new Set<number>();
    for (let iteration = 0; iteration < mostIterations + zoneSizes.size; iteration++) {
      this.findChange(profile, weight);
      let size = 0;
      const before = misfit;
      this.start.copy(profile);
      // At the corner where a cell saturates no length need do better, so the shortest is taken in any case.
      for (let halvings = 0; halvings <= mostHalvings; halvings++) {
        size = this.move(profile, 0.5 ** halvings) * 2 ** halvings;
        if (!Number.isFinite(size)) return false;
        misfit = this.misfitOf(profile.update(), base, weight);
        if (misfit < before || misfit < negligible || size < tolerance) break;
      }
      if (size < tolerance) return true;
      if (iteration >= mostIterations / 2) zoneSizes.add(profile.head.filter((head) => head >= 0).length);
    }
    return false;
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

  /** By Thomas's algorithm. */
  private findChange({ capacity, byUpper, byLower }: Profile, weight: number): void {
    const { residual, change, ratios } = this;
    const { cells } = this.soil;
    for (let cell = 0; cell < cells; cell++) {
      const fromAbove = cell > 0 ? -weight * byUpper[cell] : 0;
      // The excess over 1 keeps a saturated column between two given fluxes from being singular.
      const diagonal = capacity[cell] + weight * (byUpper[cell + 1] - byLower[cell]) * (1 + 1e-13);
      const pivot = diagonal - (cell > 0 ? fromAbove * ratios[cell - 1] : 0);
      ratios[cell] = (weight * byLower[cell + 1]) / pivot;
      change[cell] = (-residual[cell] - (cell > 0 ? fromAbove * change[cell - 1] : 0)) / pivot;
    }
    for (let cell = cells - 2; cell >= 0; cell--) change[cell] -= ratios[cell] * change[cell + 1];
  }

  /**
   * Each cell takes its change in a variable in which its balance is nearly linear: the saturation where it is dry, and
   * a power of the suction where it is wet. Returns the largest change, relative to its variable.
   */
  private move({ head }: Profile, length: number): number {
    const { law, alpha, cells } = this.soil;
    const { start } = this;
    const power = law.smoothPower;
    let size = 0;
    for (let cell = 0; cell < cells; cell++) {
      const scaled = alpha[cell] * start.head[cell];
      const change = length * this.change[cell];
      const saturation = start.saturation[cell];
      if (saturation < law.wet) {
        const wanted = Math.max(saturation / 100, saturation + start.capacity[cell] * change);
        head[cell] = wanted < 1 ? -Math.min(law.driest, law.suctionAt(wanted)) / alpha[cell] : 0;
        size = Math.max(size, Math.abs(alpha[cell] * change) / (1 - scaled));
        continue;
      }
      const isSteep = power < 1 && scaled < -1e-200;
      const smooth = isSteep ? -((-scaled) ** power) : scaled;
      const shift = alpha[cell] * change * (isSteep ? (power * smooth) / scaled : 1);
      const next = Math.max(smooth + shift, Math.min(0, smooth) - farthestFall);
      head[cell] = (power < 1 && next < 0 ? -((-next) ** (1 / power)) : next) / alpha[cell];
      size = Math.max(size, Math.abs(shift) / (1 + Math.abs(smooth)));
    }
    return size;
  }
}
