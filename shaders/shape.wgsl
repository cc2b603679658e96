// For kernels over the grid whose cell counts are in `Params`.
// include frame.wgsl

fn shape() -> vec3u {
  return vec3u(params.nx, params.ny, params.nz);
}

fn cellCount() -> u32 {
  return params.nx * rowCount(shape());
}

/// The cell of a thread that is laid out by `perCell` or `perFace`.
fn placeOf(id: vec3u) -> vec3u {
  return vec3u(entryOf(id.x), id.yz);
}

fn isCell(place: vec3u) -> bool {
  return all(place < max(shape(), vec3u(1u)));
}

/// Along each axis, whether a thread of `perFace` has a low face there.
fn hasFaces(place: vec3u) -> vec3<bool> {
  let isInside = place < max(shape(), vec3u(1u));
  return (place <= shape()) & isInside.yzx & isInside.zxy & (shape() > vec3u());
}

/// From a cell to the next along each axis.
fn steps() -> vec3u {
  return vec3u(params.packs, rowLength(params.nx), layerLength(shape()));
}
