import type { Device, DeviceBuffer, Reals } from "../../backend/device.ts";
import { framedCell, framedIndex, type Shape } from "../../backend/frame.ts";
import { Mesh } from "./mesh.ts";

/** Moves one realization between a device's framed maps and a mesh's plain arrays. */
export class Lanes {
  readonly mesh: Mesh;
  private readonly cellPlaces: Int32Array;
  /** In the map of the faces across x, or across y from `firstAcrossY` on. */
  private readonly facePlaces: Int32Array;
  private readonly firstAcrossY: number;

  constructor(
    private readonly device: Device,
    private readonly shape: Shape,
  ) {
    const mesh = new Mesh(shape.nx, shape.ny);
    this.mesh = mesh;
    this.firstAcrossY = mesh.south(0, 0);
    this.cellPlaces = new Int32Array(mesh.cells).map((_, cell) => framedCell(shape, cell));
    this.facePlaces = new Int32Array(mesh.faces);
    for (let j = 0; j <= mesh.ny; j++) {
      for (let i = 0; i <= mesh.nx; i++) {
        if (j < mesh.ny) this.facePlaces[mesh.west(i, j)] = framedIndex(shape, i, j);
        if (i < mesh.nx) this.facePlaces[mesh.south(i, j)] = framedIndex(shape, i, j);
      }
    }
  }

  read(...buffers: DeviceBuffer[]): Promise<Reals[]> {
    return Promise.all(buffers.map((buffer) => this.device.read(buffer)));
  }

  cells(map: Reals, lane: number): Float64Array {
    const [cellPlaces, { lanes }] = [this.cellPlaces, this.device];
    const values = new Float64Array(cellPlaces.length);
    for (let cell = 0; cell < values.length; cell++) values[cell] = map[cellPlaces[cell] * lanes + lane];
    return values;
  }

  faces(acrossX: Reals, acrossY: Reals, lane: number): Float64Array {
    const [{ facePlaces, firstAcrossY }, { lanes }] = [this, this.device];
    const values = new Float64Array(facePlaces.length);
    for (let face = 0; face < values.length; face++)
      values[face] = (face < firstAcrossY ? acrossX : acrossY)[facePlaces[face] * lanes + lane];
    return values;
  }

  /** What a map has in the ghost cell beyond a face on a side. */
  beyond(map: Reals, face: number, lane: number): number {
    const step = face < this.firstAcrossY ? 1 : this.shape.nx + 2;
    return map[(this.facePlaces[face] - (this.mesh.low[face] < 0 ? step : 0)) * this.device.lanes + lane];
  }

  putCells(values: Float64Array, map: Reals, lane: number): void {
    const [cellPlaces, { lanes }] = [this.cellPlaces, this.device];
    for (let cell = 0; cell < values.length; cell++) map[cellPlaces[cell] * lanes + lane] = values[cell];
  }

  putFaces(values: Float64Array, acrossX: Reals, acrossY: Reals, lane: number): void {
    const [{ facePlaces, firstAcrossY }, { lanes }] = [this, this.device];
    for (let face = 0; face < values.length; face++)
      (face < firstAcrossY ? acrossX : acrossY)[facePlaces[face] * lanes + lane] = values[face];
  }
}
