// include blocks.wgsl
// include elementary.wgsl

struct Params { packs: u32, nx: u32, ny: u32, nz: u32, shiftX: u32, shiftY: u32, shiftZ: u32, axis: u32 }

@group(0) @binding(1) var<storage, read> fine: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> coarse: array<vec4f>;
@group(0) @binding(3) var<storage, read> ratios: array<f32>;

/// More would suit smooth fields a little better, but over-corrects across sharp barriers.
const SERIES_SHARE = 0.4;

fn blockSum(place: vec3u, reach: vec3u, pack: u32) -> vec4f {
  var sum = vec4f();
  for (var k = 0u; k < 8u; k++) {
    if (all(corner(k) <= reach)) { sum += fine[cellIn(shape(), place + corner(k), pack)]; }
  }
  return sum;
}

/// In series with half of the way across a block.
fn throughHalf(conductance: vec4f, inner: vec4f) -> vec4f {
  return conductance * quotient(inner, 0.5 * conductance + inner);
}

@compute @workgroup_size(32, 2)
fn coarsen(@builtin(global_invocation_id) id: vec3u) {
  let block = placeOf(id);
  let isAcross = vec3u(0u, 1u, 2u) == vec3u(params.axis);
  if (any(block >= max(coarseShape(), vec3u(1u)) + vec3u(isAcross))) { return; }
  let place = min(block << shifts(), shape());
  let reach = select(reachFrom(place), vec3u(), isAcross);
  let pack = packOf(id.x);
  let along = vec3u(isAcross);
  var sum = blockSum(place, reach, pack);
  if (dot(shifts(), along) == 1u) {
    let face = dot(block, along);
    let count = dot(shape(), along);
    var series = sum;
    if (face > 0u && 2u * face <= count) { series = throughHalf(series, blockSum(place - along, reach, pack)); }
    if (2u * face + 1u < count) { series = throughHalf(series, blockSum(place + along, reach, pack)); }
    sum = SERIES_SHARE * series + (1.0 - SERIES_SHARE) * sum * ratios[face];
  }
  coarse[cellIn(coarseShape(), block, pack)] = sum;
}
