// The coarsest level, solved exactly. Its cells are numbered so that each is linked only to the next `width`.
// Elimination keeps a cell's leak to fixed heads in place of its diagonal, so it never subtracts, and no contrast spoils it.
// A workgroup takes a pack, and each of its threads one link.
// include stencil.wgsl
// include elementary.wgsl

struct Params { packs: u32, nx: u32, ny: u32, nz: u32, anchored: u32, width: u32, strideX: u32, strideY: u32, strideZ: u32 }

@group(0) @binding(1) var<storage, read> rhs: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> heads: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> band: array<vec4f>;

// As `bandLimits` has them.
const THREADS = 16u;
const MOST_CELLS = 512u;

// A cell's record: its leak, 1 over its pivot, and its links.
const LEAK = 0u;
const RECIPROCAL = 1u;
const LINKS = 2u;

var<workgroup> unknowns: array<vec4f, MOST_CELLS>;

/// A pack's records lie together, so that a workgroup's threads read neighbours.
fn recordOf(number: u32, pack: u32) -> u32 {
  return (pack * cellCount() + number) * (LINKS + params.width);
}

fn strides() -> vec3u {
  return vec3u(params.strideX, params.strideY, params.strideZ);
}

fn placeNumbered(number: u32) -> vec3u {
  return (vec3u(number) / strides()) % max(shape(), vec3u(1u));
}

/// A cell's two faces along one axis.
fn enterFaces(record: u32, place: vec3u, axis: u32, low: vec4f, high: vec4f) {
  if (place[axis] == 0u) { band[record + LEAK] += low; }
  band[record + select(LINKS + strides()[axis] - 1u, LEAK, place[axis] + 1u == shape()[axis])] += high;
}

/// With no leak anywhere, heads are free to shift. Holding the last cell, as elimination would, may hold a barrier, and
/// give all other cells heads too large to differ. So the cell with the strongest first link is held.
fn holdIfFloating(pack: u32) {
  var leaks = vec4f();
  var hold = vec4f();
  var strongest = vec4u();
  for (var number = 0u; number < cellCount(); number++) {
    let record = recordOf(number, pack);
    leaks += band[record + LEAK];
    strongest = select(strongest, vec4u(record), band[record + LINKS] > hold);
    hold = max(hold, band[record + LINKS]);
  }
  for (var lane = 0u; lane < 4u; lane++) {
    if (leaks[lane] == 0.0 && hold[lane] > 0.0) { band[strongest[lane] + LEAK][lane] = hold[lane]; }
  }
}

@compute @workgroup_size(16)
fn factorBand(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) link: u32) {
  for (var number = link; number < cellCount(); number += THREADS) {
    let record = recordOf(number, group.x);
    let place = placeNumbered(number);
    let c = cellIn(shape(), place, group.x);
    for (var k = 0u; k < LINKS + params.width; k++) { band[record + k] = vec4f(); }
    if (params.anchored != 0u) { band[record + LEAK] = anchors[c]; }
    enterFaces(record, place, 0u, tx[c], tx[c + steps().x]);
    enterFaces(record, place, 1u, ty[c], ty[c + steps().y]);
    if (params.nz > 0u) { enterFaces(record, place, 2u, tz[c], tz[c + steps().z]); }
  }
  storageBarrier();
  if (link == 0u) { holdIfFloating(group.x); }
  for (var number = 0u; number < cellCount(); number++) {
    storageBarrier();
    let record = recordOf(number, group.x);
    var pivot = band[record + LEAK];
    for (var k = 0u; k < params.width; k++) { pivot += band[record + LINKS + k]; }
    let reciprocal = quotient(vec4f(1.0), pivot);
    if (link == 0u) { band[record + RECIPROCAL] = reciprocal; }
    if (link < params.width && number + link + 1u < cellCount()) {
      let other = recordOf(number + link + 1u, group.x);
      let share = band[record + LINKS + link] * reciprocal;
      band[other + LEAK] += share * band[record + LEAK];
      for (var k = link + 1u; k < params.width; k++) { band[other + LINKS + k - link - 1u] += share * band[record + LINKS + k]; }
    }
  }
}

fn shareOf(number: u32, link: u32, pack: u32) -> vec4f {
  return band[recordOf(number, pack) + LINKS + link] * band[recordOf(number, pack) + RECIPROCAL];
}

@compute @workgroup_size(16)
fn solveBand(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) link: u32) {
  let cells = cellCount();
  for (var number = link; number < cells; number += THREADS) {
    unknowns[number] = rhs[cellIn(shape(), placeNumbered(number), group.x)];
  }
  workgroupBarrier();
  for (var number = 0u; number < cells; number++) {
    let later = number + link + 1u;
    if (link < params.width && later < cells) { unknowns[later] += shareOf(number, link, group.x) * unknowns[number]; }
    workgroupBarrier();
  }
  for (var number = link; number < cells; number += THREADS) {
    unknowns[number] *= band[recordOf(number, group.x) + RECIPROCAL];
  }
  workgroupBarrier();
  for (var number = cells - 1u; number > 0u; number--) {
    let earlier = number - link - 1u;
    if (link < min(params.width, number)) { unknowns[earlier] += shareOf(earlier, link, group.x) * unknowns[number]; }
    workgroupBarrier();
  }
  for (var number = link; number < cells; number += THREADS) {
    heads[cellIn(shape(), placeNumbered(number), group.x)] = unknowns[number];
  }
}
