/** The cells and faces of a plane grid. Cells run along x first; the faces across x come before those across y. */
export class Mesh {
  readonly cells: number;
  readonly faces: number;
  /** For each face, the cell to its west or south, and that to its east or north; −1 outside the grid. */
  readonly low: Int32Array;
  readonly high: Int32Array;

  constructor(
    readonly nx: number,
    readonly ny: number,
  ) {
    this.cells = nx * ny;
    this.faces = 2 * nx * ny + nx + ny;
    this.low = new Int32Array(this.faces).fill(-1);
    this.high = new Int32Array(this.faces).fill(-1);
    for (let j = 0, cell = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, cell++) {
        this.high[this.west(i, j)] = this.high[this.south(i, j)] = cell;
        this.low[this.west(i + 1, j)] = this.low[this.south(i, j + 1)] = cell;
      }
    }
  }

  /** The west face of a cell; `i` may be nx. */
  west(i: number, j: number): number {
    return j * (this.nx + 1) + i;
  }

  /** The south face of a cell; `j` may be ny. */
  south(i: number, j: number): number {
    return (this.nx + 1) * this.ny + j * this.nx + i;
  }

  isOuter(face: number): boolean {
    return this.low[face] < 0 || this.high[face] < 0;
  }
}
