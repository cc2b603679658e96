// For kernels with a number for each side in `Params`.
// include shape.wgsl

fn lowSides() -> vec3f {
  return vec3f(params.west, params.south, params.bottom);
}

fn highSides() -> vec3f {
  return vec3f(params.east, params.north, params.top);
}

/// Where those numbers are inflows: what they send along each axis, through the low faces at a place.
fn fixedFluxes(place: vec3u) -> vec3f {
  return select(select(vec3f(), -highSides(), place == shape()), lowSides(), place == vec3u());
}
