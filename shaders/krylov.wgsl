// A dot product is a sum along each row, then over the rows: a thread owns its realizations, so no barrier is needed.
// include stencil.wgsl
// include elementary.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, rows: u32, anchored: u32, weight: f32, limit: f32 }

@group(0) @binding(3) var<storage, read_write> residual: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> smoothed: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> direction: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> image: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> correction: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> progress: array<vec4f>;
@group(0) @binding(10) var<storage, read_write> alignment: array<vec4f>;
@group(0) @binding(11) var<storage, read_write> turn: array<vec4f>;
@group(0) @binding(12) var<storage, read_write> stride: array<vec4f>;

// The entries of `progress`.
const ACTIVE = 0u;
const GOAL = 1u;
const SQUARED_RESIDUAL = 2u;
const ITERATIONS = 3u;

fn sumOfRows(pack: u32) -> vec4f {
  var sum = vec4f();
  for (var j = 0u; j < params.rows; j++) {
    sum += partials[at(j, pack)];
  }
  return sum;
}

@compute @workgroup_size(32, 2)
fn invertDiagonal(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  var diagonal = (tx[c] + tx[c + steps().x]) + (ty[c] + ty[c + steps().y]);
  if (params.nz > 0u) { diagonal += tz[c] + tz[c + steps().z]; }
  if (params.anchored != 0u) { diagonal += anchors[c]; }
  reciprocals[c] = quotient(vec4f(1.0), diagonal);
}

@compute @workgroup_size(32, 2)
fn divideByDiagonal(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  smoothed[c] = params.weight * residual[c] * reciprocals[c];
}

@compute @workgroup_size(64)
fn alignments(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) >= rowCount(shape())) { return; }
  var sum = vec4f();
  let first = rowStart(shape(), entryOf(k), packOf(k));
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, first);
    sum += residual[c] * smoothed[c];
  }
  partials[k] = sum;
}

@compute @workgroup_size(64)
fn chooseTurn(@builtin(global_invocation_id) id: vec3u) {
  let pack = id.x;
  if (pack >= params.packs) { return; }
  let next = sumOfRows(pack);
  turn[pack] = select(progress[at(ACTIVE, pack)] * quotient(next, alignment[pack]), vec4f(), params.counter == 0u);
  alignment[pack] = next;
}

/// Dispatched twice: with the counter at 0 to turn, and at 1 to apply.
@compute @workgroup_size(64)
fn turnAndApply(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) >= rowCount(shape())) { return; }
  let first = rowStart(shape(), entryOf(k), packOf(k));
  if (params.counter == 0u) {
    let beta = turn[packOf(k)];
    for (var c = first; c < at(params.nx, first); c += params.packs) { direction[c] = smoothed[c] + beta * direction[c]; }
    return;
  }
  let row = steps().y;
  let layer = steps().z;
  var sum = vec4f();
  var here = direction[first];
  var west = tx[first] * (direction[first - params.packs] - here);
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, first);
    let next = direction[c + params.packs];
    let east = tx[c + params.packs] * (here - next);
    var outflow = (east - west) + (ty[c] * (here - direction[c - row]) + ty[c + row] * (here - direction[c + row]));
    if (layer > 0u) { outflow += tz[c] * (here - direction[c - layer]) + tz[c + layer] * (here - direction[c + layer]); }
    if (params.anchored != 0u) { outflow += anchors[c] * here; }
    smoothed[c] = outflow;
    sum += here * outflow;
    here = next;
    west = east;
  }
  partials[k] = sum;
}

@compute @workgroup_size(64)
fn chooseStride(@builtin(global_invocation_id) id: vec3u) {
  let pack = id.x;
  if (pack >= params.packs) { return; }
  stride[pack] = progress[at(ACTIVE, pack)] * quotient(alignment[pack], sumOfRows(pack));
}

@compute @workgroup_size(64)
fn descend(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) >= rowCount(shape())) { return; }
  let alpha = stride[packOf(k)];
  var sum = vec4f();
  let first = rowStart(shape(), entryOf(k), packOf(k));
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, first);
    let left = residual[c] - alpha * image[c];
    correction[c] += alpha * direction[c];
    residual[c] = left;
    sum += left * left;
  }
  partials[k] = sum;
}

@compute @workgroup_size(64)
fn checkProgress(@builtin(global_invocation_id) id: vec3u) {
  let pack = id.x;
  if (pack >= params.packs) { return; }
  let wasActive = progress[at(ACTIVE, pack)];
  let squared = sumOfRows(pack);
  let iterations = progress[at(ITERATIONS, pack)] + wasActive;
  let goesOn = (squared > progress[at(GOAL, pack)]) & (iterations < vec4f(params.limit));
  progress[at(SQUARED_RESIDUAL, pack)] = squared;
  progress[at(ITERATIONS, pack)] = iterations;
  progress[at(ACTIVE, pack)] = select(vec4f(), wasActive, goesOn);
}
