// The blocks of fine cells that make a coarse one, for kernels whose `Params` has the shifts.
// include shape.wgsl

fn shifts() -> vec3u {
  return vec3u(params.shiftX, params.shiftY, params.shiftZ);
}

fn coarseShape() -> vec3u {
  return (shape() + shifts()) >> shifts();
}

/// Along each axis, 1 if the block that starts at this fine cell is two cells wide, else 0.
fn reachFrom(place: vec3u) -> vec3u {
  return select(vec3u(), shifts(), place + 1u < shape());
}

/// The corners of a block are numbered from 0 to 7.
fn corner(index: u32) -> vec3u {
  return (vec3u(index) >> vec3u(0u, 1u, 2u)) & vec3u(1u);
}
