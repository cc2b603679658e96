// Particles part ways, so a thread that has one takes a single realization, and reads buffers as single numbers.
// include shape.wgsl

fn lanes() -> u32 {
  return 4u * params.packs;
}

/// From a cell to the next along each axis, in a framed map.
fn strides() -> vec3u {
  return vec3u(1u, params.nx + 2u, select(0u, (params.nx + 2u) * (params.ny + 2u), params.nz > 0u));
}

fn framedIndex(cell: vec3i) -> u32 {
  return dot(vec3u(cell + 1), strides());
}

fn inLane(entry: u32, lane: u32) -> u32 {
  return entry * lanes() + lane;
}
