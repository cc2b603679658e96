// For kernels in which a thread takes every realization of one cell, and so needs no atomics.
// include shape.wgsl

@group(0) @binding(1) var<storage, read> values: array<f32>;

/// Where the realizations of an unframed cell index start in `values`.
fn firstSample(index: u32) -> u32 {
  return 4u * at(index % params.nx, rowStart(shape(), index / params.nx, 0u));
}
