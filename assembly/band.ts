// The coarsest level, solved exactly. Its cells are numbered so that each is linked only to the next `width`.
// Elimination keeps a cell's leak to fixed heads in place of its diagonal, so it never subtracts, and no contrast spoils it.
import { cellIn, layerLength, rowLength } from "./frame";
import { add, equal, get, mad, most, mul, put, quotient, splat, VECTOR } from "./vector";

// A cell's record: its leak, which becomes 1 over its pivot; its unknown; and its links, which become shares of the pivot.
const LEAK: usize = 0;
const UNKNOWN: usize = VECTOR;
const LINKS: usize = 2 * VECTOR;

function recordLength(width: i32): usize {
  return LINKS + <usize>width * VECTOR;
}

function addTo(buffer: usize, offset: usize, value: v128): void {
  put(buffer, offset, add(get(buffer, offset), value));
}

/** A cell's two faces along one axis. */
function enterFaces(record: usize, faces: usize, step: usize, place: i32, count: i32, stride: i32): void {
  if (place === 0) addTo(record, LEAK, get(faces, 0));
  addTo(record, place === count - 1 ? LEAK : LINKS + <usize>(stride - 1) * VECTOR, get(faces, step));
}

/**
 * With no leak anywhere, heads are free to shift. Holding the last cell, as elimination would, may hold a barrier, and
 * give all other cells heads too large to differ. So the cell with the strongest first link is held.
 */
function holdIfFloating(band: usize, end: usize, length: usize): void {
  let leaks = splat(0);
  let hold = splat(0);
  for (let record = band; record < end; record += length) {
    leaks = add(leaks, get(record, LEAK));
    hold = most(hold, get(record, LINKS));
  }
  hold = v128.and(hold, equal(leaks, splat(0)));
  for (let record = band; record < end; record += length) {
    const isStrongest = equal(get(record, LINKS), hold);
    addTo(record, LEAK, v128.and(hold, isStrongest));
    hold = v128.andnot(hold, isStrongest);
  }
}

function eliminate(record: usize, length: usize): void {
  const leak = get(record, LEAK);
  let pivot = leak;
  for (let link = LINKS; link < length; link += VECTOR) pivot = add(pivot, get(record, link));
  const reciprocal = quotient(splat(1), pivot);
  put(record, LEAK, reciprocal);
  for (let link = LINKS, other = record + length; link < length; link += VECTOR, other += length) {
    const share = mul(get(record, link), reciprocal);
    put(record, link, share);
    addTo(other, LEAK, mul(share, leak));
    for (let further = link + VECTOR, to = LINKS; further < length; further += VECTOR, to += VECTOR)
      addTo(other, to, mul(share, get(record, further)));
  }
}

export function factorBand(
  tx: usize,
  ty: usize,
  tz: usize,
  anchors: usize,
  band: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  anchored: i32,
  width: i32,
  strideX: i32,
  strideY: i32,
  strideZ: i32,
): void {
  const length = recordLength(width);
  const cells = nx * ny * max(nz, 1);
  memory.fill(band, 0, <usize>(cells + width) * length);
  for (let k = 0; k < max(nz, 1); k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        const c = cellIn(nx, ny, nz, i, j, k);
        const record = band + <usize>(i * strideX + j * strideY + k * strideZ) * length;
        if (anchored) put(record, LEAK, get(anchors, c));
        enterFaces(record, tx + c, VECTOR, i, nx, strideX);
        enterFaces(record, ty + c, rowLength(nx), j, ny, strideY);
        if (nz > 0) enterFaces(record, tz + c, layerLength(nx, ny, nz), k, nz, strideZ);
      }
    }
  }
  holdIfFloating(band, band + <usize>cells * length, length);
  for (let cell = 0; cell < cells; cell++) eliminate(band + <usize>cell * length, length);
}

function substitute(band: usize, cells: i32, length: usize): void {
  const end = band + <usize>cells * length;
  for (let record = band; record < end; record += length) {
    const load = get(record, UNKNOWN);
    for (let link = LINKS, other = record + length; link < length; link += VECTOR, other += length)
      addTo(other, UNKNOWN, mul(get(record, link), load));
  }
  for (let cell = cells - 1; cell >= 0; cell--) {
    const record = band + <usize>cell * length;
    let head = mul(get(record, UNKNOWN), get(record, LEAK));
    // The nearest comes last, since it has only just been found.
    for (
      let link = length - VECTOR, other = record + ((length - LINKS) / VECTOR) * length;
      link >= LINKS;
      link -= VECTOR
    ) {
      head = mad(get(record, link), get(other, UNKNOWN), head);
      other -= length;
    }
    put(record, UNKNOWN, head);
  }
}

export function solveBand(
  band: usize,
  rhs: usize,
  heads: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  width: i32,
  strideX: i32,
  strideY: i32,
  strideZ: i32,
): void {
  const length = recordLength(width);
  for (let isSolved = 0; isSolved < 2; isSolved++) {
    if (isSolved) substitute(band, nx * ny * max(nz, 1), length);
    for (let k = 0; k < max(nz, 1); k++) {
      for (let j = 0; j < ny; j++) {
        let record = band + <usize>(j * strideY + k * strideZ) * length;
        for (let c = cellIn(nx, ny, nz, 0, j, k), end = c + <usize>nx * VECTOR; c < end; c += VECTOR) {
          if (isSolved) put(heads, c, get(record, UNKNOWN));
          else put(record, UNKNOWN, get(rhs, c));
          record += <usize>strideX * length;
        }
      }
    }
  }
}
