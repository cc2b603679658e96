// include stencil.wgsl
// include sides.wgsl

struct Params {
  packs: u32, nx: u32, ny: u32, nz: u32, count: u32, adding: u32, aspect: f32, vertical: f32,
  west: f32, east: f32, south: f32, north: f32, bottom: f32, top: f32,
}

@group(0) @binding(1) var<storage, read> logK: array<vec4f>;
@group(0) @binding(2) var<storage, read> heads: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> qx: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> qy: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> qz: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> gains: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(9) var<storage, read> correction: array<vec4f>;

fn atSide(c: u32, side: f32) -> vec4f {
  return select(2.0 / (exp(-logK[c]) + max(side, 0.0)), vec4f(), side < 0.0);
}

/// The harmonic mean on a cell's low face.
fn harmonic(c: u32, place: vec3u, axis: u32) -> vec4f {
  let before = c - steps()[axis];
  if (place[axis] == 0u) { return atSide(c, lowSides()[axis]); }
  if (place[axis] == shape()[axis]) { return atSide(before, highSides()[axis]); }
  return 2.0 / (exp(-logK[before]) + exp(-logK[c]));
}

@compute @workgroup_size(32, 2)
fn conductances(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  let c = cellIn(shape(), place, packOf(id.x));
  let has = hasFaces(place);
  if (has.x) { tx[c] = harmonic(c, place, 0u) * params.aspect; }
  if (has.y) { ty[c] = harmonic(c, place, 1u) / params.aspect; }
  if (has.z) { tz[c] = harmonic(c, place, 2u) * params.vertical; }
}

@compute @workgroup_size(32, 2)
fn fluxes(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  let c = cellIn(shape(), place, packOf(id.x));
  let has = hasFaces(place);
  let given = fixedFluxes(place);
  let adds = params.adding != 0u;
  if (has.x) { qx[c] = select(vec4f(given.x), qx[c], adds) + tx[c] * (heads[c - steps().x] - heads[c]); }
  if (has.y) { qy[c] = select(vec4f(given.y), qy[c], adds) + ty[c] * (heads[c - steps().y] - heads[c]); }
  if (has.z) { qz[c] = select(vec4f(given.z), qz[c], adds) + tz[c] * (heads[c - steps().z] - heads[c]); }
}

@compute @workgroup_size(64)
fn imbalances(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let first = rowStart(shape(), row, pack);
  let step = steps();
  var sums = mat4x4f();
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, first);
    let west = qx[c];
    let east = qx[c + step.x];
    let south = qy[c];
    let north = qy[c + step.y];
    var net = (west - east) + (south - north);
    var gross = abs(west) + abs(east) + abs(south) + abs(north);
    if (params.nz > 0u) {
      net += qz[c] - qz[c + step.z];
      gross += abs(qz[c]) + abs(qz[c + step.z]);
    }
    let imbalance = gains[c] + net;
    let throughflow = 0.5 * (gross + abs(gains[c]));
    let imbalanceAsHead = imbalance * reciprocals[c];
    let throughflowAsHead = throughflow * reciprocals[c];
    residual[c] = imbalance;
    sums += mat4x4f(
      imbalance * imbalance, throughflow * throughflow,
      imbalanceAsHead * imbalanceAsHead, throughflowAsHead * throughflowAsHead,
    );
  }
  for (var k = 0u; k < 4u; k++) {
    partials[at(4u * row + k, pack)] = sums[k];
  }
}

fn inAndOut(inflow: vec4f) -> mat2x4f {
  return mat2x4f(max(inflow, vec4f()), max(-inflow, vec4f()));
}

@compute @workgroup_size(64)
fn sideFlows(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let first = rowStart(shape(), row, pack);
  let j = row % params.ny;
  let k = row / params.ny;
  var sums = inAndOut(qx[first]) + inAndOut(-qx[at(params.nx, first)]);
  for (var c = first; c < at(params.nx, first); c += params.packs) {
    if (j == 0u) { sums += inAndOut(qy[c]); }
    if (j + 1u == params.ny) { sums += inAndOut(-qy[c + steps().y]); }
    if (k == 0u && params.nz > 0u) { sums += inAndOut(qz[c]); }
    if (k + 1u == params.nz) { sums += inAndOut(-qz[c + steps().z]); }
  }
  partials[at(2u * row, pack)] = sums[0];
  partials[at(2u * row + 1u, pack)] = sums[1];
}

@compute @workgroup_size(64)
fn drawOnAnchors(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) < params.count) { gains[k] -= anchors[k] * correction[k]; }
}
