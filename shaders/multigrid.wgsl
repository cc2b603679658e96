// include stencil.wgsl

struct Params {
  packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, shiftX: u32, shiftY: u32, shiftZ: u32,
  axis: u32, anchored: u32, colour: u32, fromZero: u32,
}

@group(0) @binding(1) var<storage, read> rhs: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> heads: array<vec4f>;
@group(0) @binding(3) var<storage, read> fine: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> coarse: array<vec4f>;
@group(0) @binding(5) var<storage, read> ratios: array<f32>;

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

@compute @workgroup_size(32, 2)
fn coarsen(@builtin(global_invocation_id) id: vec3u) {
  let block = placeOf(id);
  let isAcross = vec3u(0u, 1u, 2u) == vec3u(params.axis);
  if (any(block >= max(coarseShape(), vec3u(1u)) + vec3u(isAcross))) { return; }
  let place = min(block << shifts(), shape());
  let reach = select(reachFrom(place), vec3u(), isAcross);
  var sum = vec4f();
  for (var k = 0u; k < 8u; k++) {
    if (all(corner(k) <= reach)) { sum += fine[cellIn(shape(), place + corner(k), packOf(id.x))]; }
  }
  coarse[cellIn(coarseShape(), block, packOf(id.x))] = sum * ratios[dot(block, vec3u(isAcross))];
}

fn ofColour(id: vec3u, colour: u32) -> vec3u {
  return vec3u(2u * entryOf(id.x) + ((id.y + id.z + colour) & 1u), id.yz);
}

/// Dispatched twice, with the counter at 0 for the first colour and at 1 for the second.
@compute @workgroup_size(32, 2)
fn sweep(@builtin(global_invocation_id) id: vec3u) {
  let place = ofColour(id, params.colour + params.counter);
  if (!isCell(place)) { return; }
  let c = cellIn(shape(), place, packOf(id.x));
  let step = steps();
  var inflow = vec4f();
  if (params.fromZero == 0u || params.counter == 1u) {
    inflow = (tx[c] * heads[c - step.x] + tx[c + step.x] * heads[c + step.x]) + (ty[c] * heads[c - step.y] + ty[c + step.y] * heads[c + step.y]);
    if (params.nz > 0u) { inflow += tz[c] * heads[c - step.z] + tz[c + step.z] * heads[c + step.z]; }
  }
  heads[c] = (rhs[c] + inflow) * reciprocals[c];
}

/// Flows between a block's own cells cancel, and are left out.
@compute @workgroup_size(32, 2)
fn restrictResidual(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id) << shifts();
  if (!isCell(place)) { return; }
  let reach = reachFrom(place);
  let first = cellIn(shape(), place, packOf(id.x));
  let step = steps();
  var sum = vec4f();
  for (var k = 0u; k < (4u << reach.z); k++) {
    let offset = corner(k);
    if (any(offset > reach)) { continue; }
    let c = first + dot(offset, step);
    let here = heads[c];
    sum += rhs[c];
    if (params.anchored != 0u) { sum -= anchors[c] * here; }
    if (offset.x == 0u) { sum -= tx[c] * (here - heads[c - step.x]); }
    if (offset.x == reach.x) { sum -= tx[c + step.x] * (here - heads[c + step.x]); }
    if (offset.y == 0u) { sum -= ty[c] * (here - heads[c - step.y]); }
    if (offset.y == reach.y) { sum -= ty[c + step.y] * (here - heads[c + step.y]); }
    if (params.nz == 0u) { continue; }
    if (offset.z == 0u) { sum -= tz[c] * (here - heads[c - step.z]); }
    if (offset.z == reach.z) { sum -= tz[c + step.z] * (here - heads[c + step.z]); }
  }
  coarse[cellIn(coarseShape(), placeOf(id), packOf(id.x))] = sum;
}

@compute @workgroup_size(32, 2)
fn prolong(@builtin(global_invocation_id) id: vec3u) {
  let place = ofColour(id, 0u);
  if (!isCell(place)) { return; }
  let pack = packOf(id.x);
  heads[cellIn(shape(), place, pack)] += coarse[cellIn(coarseShape(), place >> shifts(), pack)];
}
