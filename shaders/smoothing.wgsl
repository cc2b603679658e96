// Red–black Gauss–Seidel. A cell is red if i + j + k is even. A thread has two cells of a row, one of each colour.
// Each kernel is dispatched twice for each sweep, and the counter numbers the dispatches.
// include stencil.wgsl
// include blocks.wgsl
// include elementary.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, shiftX: u32, shiftY: u32, shiftZ: u32, sweeps: u32 }

@group(0) @binding(1) var<storage, read> rhs: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> heads: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> coarse: array<vec4f>;

const RED = 0u;
const BLACK = 1u;

fn ofColour(id: vec3u, colour: u32) -> vec3u {
  return vec3u(2u * entryOf(id.x) + ((id.y + id.z + colour) & 1u), id.yz);
}

fn inflowOf(c: u32) -> vec4f {
  let step = steps();
  var sum = (tx[c] * heads[c - step.x] + tx[c + step.x] * heads[c + step.x]) + (ty[c] * heads[c - step.y] + ty[c + step.y] * heads[c + step.y]);
  if (params.nz > 0u) { sum += tz[c] * heads[c - step.z] + tz[c + step.z] * heads[c + step.z]; }
  return rhs[c] + sum;
}

/// A red cell's head after the first half sweep from zero, and 0 in a ghost cell.
fn guess(c: u32) -> vec4f {
  return rhs[c] * reciprocals[c];
}

/// The first whole sweep at once: a black cell works its red neighbours out for itself.
fn sweepFromZero(id: vec3u) {
  let red = cellIn(shape(), ofColour(id, RED), packOf(id.x));
  if (isCell(ofColour(id, RED))) { heads[red] = guess(red); }
  if (!isCell(ofColour(id, BLACK))) { return; }
  let c = cellIn(shape(), ofColour(id, BLACK), packOf(id.x));
  let step = steps();
  var sum = (tx[c] * guess(c - step.x) + tx[c + step.x] * guess(c + step.x)) + (ty[c] * guess(c - step.y) + ty[c + step.y] * guess(c + step.y));
  if (params.nz > 0u) { sum += tz[c] * guess(c - step.z) + tz[c + step.z] * guess(c + step.z); }
  heads[c] = (rhs[c] + sum) * reciprocals[c];
}

fn restrictBlock(place: vec3u, pack: u32) {
  if (!isCell(place) || any((place & shifts()) > vec3u())) { return; }
  let reach = reachFrom(place);
  var sum = vec4f();
  for (var k = 0u; k < (4u << reach.z); k++) {
    if (any(corner(k) > reach) || (dot(place + corner(k), vec3u(1u)) & 1u) == BLACK) { continue; }
    let c = cellIn(shape(), place + corner(k), pack);
    sum += inflowOf(c) - quotient(heads[c], reciprocals[c]);
  }
  coarse[cellIn(coarseShape(), place >> shifts(), pack)] = sum;
}

@compute @workgroup_size(32, 2)
fn smoothAndRestrict(@builtin(global_invocation_id) id: vec3u) {
  let place = ofColour(id, params.counter + 1u);
  if (params.counter == 0u) {
    sweepFromZero(id);
  } else if (params.counter + 1u == 2u * params.sweeps) {
    for (var i = 0u; i < 2u; i++) { restrictBlock(vec3u(2u * entryOf(id.x) + i, id.yz), packOf(id.x)); }
  } else if (isCell(place)) {
    let c = cellIn(shape(), place, packOf(id.x));
    heads[c] = inflowOf(c) * reciprocals[c];
  }
}

/// What the coarse heads of a cell's two neighbours along an axis bring into it. Past a side they are 0.
fn coarseInflow(place: vec3u, pack: u32, along: vec3u, low: vec4f, high: vec4f) -> vec4f {
  var sum = vec4f();
  if (dot(place, along) > 0u) { sum += low * coarse[cellIn(coarseShape(), (place - along) >> shifts(), pack)]; }
  if (isCell(place + along)) { sum += high * coarse[cellIn(coarseShape(), (place + along) >> shifts(), pack)]; }
  return sum;
}

/// The red cells' corrected heads are never stored: the first half sweep reads them, and the second overwrites them.
@compute @workgroup_size(32, 2)
fn prolongAndSmooth(@builtin(global_invocation_id) id: vec3u) {
  let place = ofColour(id, BLACK + params.counter);
  if (!isCell(place)) { return; }
  let pack = packOf(id.x);
  let c = cellIn(shape(), place, pack);
  var inflow = inflowOf(c);
  if (params.counter == 0u) {
    inflow += coarseInflow(place, pack, vec3u(1u, 0u, 0u), tx[c], tx[c + steps().x]);
    inflow += coarseInflow(place, pack, vec3u(0u, 1u, 0u), ty[c], ty[c + steps().y]);
    if (params.nz > 0u) { inflow += coarseInflow(place, pack, vec3u(0u, 0u, 1u), tz[c], tz[c + steps().z]); }
  }
  heads[c] = inflow * reciprocals[c];
}
