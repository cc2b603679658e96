// Offsets, in bytes, into a framed array of vectors: the grid's cells with ghost cells round them. A plane has nz = 0.
import { VECTOR } from "./vector";

export function rowLength(nx: i32): usize {
  return <usize>(nx + 2) * VECTOR;
}

/** 0 in a plane. */
export function layerLength(nx: i32, ny: i32, nz: i32): usize {
  return nz > 0 ? rowLength(nx) * <usize>(ny + 2) : 0;
}

/** In a plane. */
export function cell(nx: i32, i: i32, j: i32): usize {
  return <usize>((j + 1) * (nx + 2) + i + 1) * VECTOR;
}

export function cellIn(nx: i32, ny: i32, nz: i32, i: i32, j: i32, k: i32): usize {
  return cell(nx, i, j) + <usize>(k + 1) * layerLength(nx, ny, nz);
}

/** The rows along x, over all layers. */
export function rowCount(ny: i32, nz: i32): i32 {
  return ny * max(nz, 1);
}

/** The first cell of one of those rows. */
export function rowStart(nx: i32, ny: i32, nz: i32, row: i32): usize {
  return nz > 0 ? cellIn(nx, ny, nz, 0, row % ny, row / ny) : cell(nx, 0, row);
}
