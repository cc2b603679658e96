import { rootOf } from "../column/root.ts";
import { FaceFlux } from "./faceFlux.ts";
import { lawOf, type SoilLaw, Wetness } from "./laws.ts";
import type { Richards } from "./schema.ts";

export type End = "top" | "bottom";

/** A flow that has no solution, or whose solution was not found. The message is the cause, with what would help. */
export class Unsolved extends Error {}

const highestHead = 1e30;

/**
 * One realization's cells, from the top down, and the fluxes between them. Face i is above cell i, and has the
 * harmonic mean of its cells' K and the geometric mean of their α. Each flux is good until the next is asked for.
 */
export class Soil {
  readonly law: SoilLaw;
  readonly cells: number;
  private readonly faceK: Float64Array;
  private readonly faceAlpha: Float64Array;
  private readonly flux = new FaceFlux();
  private readonly upper = new Wetness();
  private readonly lower = new Wetness();

  constructor(
    readonly model: Richards,
    readonly width: number,
    readonly saturatedK: Float64Array,
    readonly alpha: Float64Array,
  ) {
    this.law = lawOf(model);
    this.cells = alpha.length;
    this.faceK = atFaces(saturatedK, (above, below) => 2 / (1 / above + 1 / below));
    this.faceAlpha = atFaces(alpha, (above, below) => (above === below ? above : Math.sqrt(above * below)));
  }

  /** At an end, one head is that of the end itself. The cells' own wetness saves work where their α is the face's. */
  through(face: number, upperHead: number, lowerHead: number, upper?: Wetness, lower?: Wetness): FaceFlux {
    const { law } = this;
    const alpha = this.faceAlpha[face];
    return this.flux.fit(
      upper && this.alpha[face - 1] === alpha ? upper : law.at(upperHead, alpha, this.upper),
      lower && this.alpha[face] === alpha ? lower : law.at(lowerHead, alpha, this.lower),
      this.distanceAcross(face),
      this.faceK[face],
    );
  }

  /** From the head in the first cell. */
  throughTop(head: number, top = this.model.top): FaceFlux {
    if (top.condition === "pressureHead") return this.through(0, top.pressureHead, head);
    const { flux, highest, lowest } = top;
    if (highest !== undefined && this.through(0, highest, head).value < flux) return this.flux;
    if (lowest !== undefined && flux < 0 && this.through(0, lowest, head).value > flux)
      // Soil that is drier still takes no water from the air.
      return this.flux.value < 0 ? this.flux : this.flux.set(0, 0, 0);
    return this.flux.set(flux, 0, 0);
  }

  /** From the head in the last cell. */
  throughBottom(head: number): FaceFlux {
    const { cells, model } = this;
    if (model.bottom.condition === "pressureHead") return this.through(cells, head, model.bottom.pressureHead);
    if (model.bottom.condition === "flux") return this.flux.set(-model.bottom.flux, 0, 0);
    const { conductivity, logSlope } = this.law.at(head, this.faceAlpha[cells], this.upper);
    const drainage = this.faceK[cells] * conductivity;
    return this.flux.set(drainage, drainage * logSlope, 0);
  }

  /** The head above a face that drives a flux through it; −Infinity if no suction draws that much up. */
  headAbove(face: number, lowerHead: number, flux: number, guess = lowerHead): number {
    return this.solveForHead(face, guess, (head) => {
      const { value, byUpper } = this.through(face, head, lowerHead);
      return [value - flux, byUpper];
    });
  }

  /** Whether some suction at an end draws out the flux that is asked of it. */
  canSupply(end: End, head: number, held = this.model[end]): boolean {
    const { cells, law, faceAlpha } = this;
    if (held.condition !== "flux" || held.flux >= 0 || ("lowest" in held && held.lowest !== undefined)) return true;
    if (end === "top") return this.through(0, -law.driest / faceAlpha[0], head).value <= held.flux;
    return this.through(cells, head, -law.driest / faceAlpha[cells]).value >= -held.flux;
  }

  /** At an end itself, from the head in the cell beside it. */
  headAt(end: End, head: number): number {
    const { cells, model } = this;
    const held = model[end];
    if (held.condition === "pressureHead") return held.pressureHead;
    if (held.condition === "freeDrainage") return head;
    if (end === "top") return this.surfaceHead(head, held);
    return this.solveForHead(cells, head, (lowerHead) => {
      const { value, byLower } = this.through(cells, head, lowerHead);
      return [-held.flux - value, -byLower];
    });
  }

  /** The root of a rising function of the head beside a face. */
  solveForHead(face: number, guess: number, tangentAt: Parameters<typeof rootOf>[0]): number {
    const scale = 1 / this.faceAlpha[face];
    return rootOf(tangentAt, guess, { low: -this.law.driest * scale, high: highestHead, scale: 1e-3 * scale });
  }

  private surfaceHead(
    head: number,
    { flux, lowest = -Infinity, highest }: { flux: number; lowest?: number; highest?: number },
  ): number {
    const actual = this.throughTop(head).value;
    if (highest !== undefined && actual < flux) return highest;
    return actual > flux && actual < 0 ? lowest : this.headAbove(0, head, actual);
  }

  private distanceAcross(face: number): number {
    return face === 0 || face === this.cells ? this.width / 2 : this.width;
  }
}

function atFaces(values: Float64Array, meanOf: (above: number, below: number) => number): Float64Array {
  const faces = new Float64Array(values.length + 1);
  faces[0] = values[0];
  faces[values.length] = values[values.length - 1];
  for (let face = 1; face < values.length; face++) faces[face] = meanOf(values[face - 1], values[face]);
  return faces;
}
