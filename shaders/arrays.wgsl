// include shape.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, counter: u32, count: u32, nx: u32, ny: u32, nz: u32,
  first: u32, columns: u32, rows: u32, layers: u32, sums: u32, factor: f32,
}

@group(0) @binding(1) var<storage, read> pattern: array<f32>;
@group(0) @binding(2) var<storage, read> source: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> destination: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> partials: array<vec4f>;

@compute @workgroup_size(64)
fn broadcast(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) < params.count) { destination[k] = vec4f(pattern[entryOf(k)]); }
}

@compute @workgroup_size(64)
fn addInto(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) < params.count) { destination[k] += source[k]; }
}

@compute @workgroup_size(64)
fn divideBy(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) < params.count) { destination[k] = quotient(destination[k], source[k]); }
}

@compute @workgroup_size(32, 2)
fn shiftCells(@builtin(global_invocation_id) id: vec3u) {
  let pack = packOf(id.x);
  if (isCell(placeOf(id))) { destination[cellIn(shape(), placeOf(id), pack)] += params.factor * source[pack]; }
}

@compute @workgroup_size(64)
fn boxSums(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  let row = entryOf(k);
  if (row >= params.rows * params.layers) { return; }
  let start = at(params.first, packOf(k)) + (row % params.rows) * rowLength(params.nx) + (row / params.rows) * layerLength(shape());
  var sum = vec4f();
  for (var i = 0u; i < params.columns; i++) {
    sum += source[at(i, start)];
  }
  partials[k] = sum;
}

@compute @workgroup_size(64)
fn total(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) >= params.sums) { return; }
  var sum = vec4f();
  for (var row = 0u; row < params.rows; row++) {
    sum += partials[at(row * params.sums, k)];
  }
  destination[at(params.counter * params.sums, k)] = sum;
}
