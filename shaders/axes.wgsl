// Where the coefficients of the cells' faces are kept.
// include shape.wgsl

fn axisCount() -> u32 {
  return select(2u, 3u, params.nz > 0u);
}

/// The first entry of a cell's low face across an axis.
fn faceIndex(c: u32, axis: u32, axes: u32) -> u32 {
  return at((axes * entryOf(c) + axis) * (axes + 1u), packOf(c));
}
