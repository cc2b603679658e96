// include frame.wgsl
// include random.wgsl

struct Params {
  packs: u32, counter: u32, seedLow: u32, seedHigh: u32, octave: u32,
  columns: u32, rows: u32, layers: u32, startX: u32, startY: u32, startZ: u32, periodX: u32, periodY: u32, periodZ: u32,
  taps: u32, rowStride: u32, layerStride: u32, sourceRows: u32, nx: u32, ny: u32, nz: u32,
}

@group(0) @binding(1) var<storage, read> indices: array<u32>;
@group(0) @binding(2) var<storage, read> weights: array<f32>;
@group(0) @binding(3) var<storage, read> source: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(5) var<storage, read> mean: array<f32>;
@group(0) @binding(6) var<storage, read_write> logK: array<vec4f>;

/// The counter's last word for the finest octave. No other noise has one from here on.
const FIRST_STREAM = 0x7700u;

fn placeOf(id: vec3u, columns: u32, rows: u32) -> vec3u {
  let entry = entryOf(flatIndex(id));
  return vec3u(entry % columns, (entry / columns) % rows, entry / (columns * rows));
}

fn inBox(place: vec3u, pack: u32) -> u32 {
  return at((place.z * params.rows + place.y) * params.columns + place.x, pack);
}

@compute @workgroup_size(64)
fn waveletNoise(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id, params.columns / 2u, params.rows / 2u) * vec3u(2u, 2u, 1u);
  let pack = packOf(id.x);
  if (place.z >= params.layers) { return; }
  let key = (vec3u(params.startX, params.startY, params.startZ) + place) % vec3u(params.periodX, params.periodY, params.periodZ);
  let line = key.z * params.periodY + key.y;
  let counter = Words(vec4u(key.x), vec4u(line), realizationsOf(params.counter, pack), vec4u(FIRST_STREAM + params.octave));
  let drawn = normalsOf(counter, params.seedLow, params.seedHigh);
  let first = inBox(place, pack);
  let second = first + params.columns * params.packs;
  values[first] = drawn[0];
  values[first + params.packs] = drawn[1];
  values[second] = drawn[2];
  values[second + params.packs] = drawn[3];
}

/// Four columns share each tap's loads of index and weight, so the source has three spare entries at its end.
@compute @workgroup_size(64)
fn addWavelets(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id, (params.columns + 3u) / 4u, params.rows) * vec3u(4u, 1u, 1u);
  let pack = packOf(id.x);
  if (place.z >= params.layers) { return; }
  let corner = place.z * params.layerStride + place.y * params.rowStride + place.x;
  let next = params.packs;
  var sums = mat4x4f();
  for (var tap = 0u; tap < params.taps; tap++) {
    let k = at(corner + indices[tap], pack);
    sums += weights[tap] * mat4x4f(source[k], source[k + next], source[k + 2u * next], source[k + 3u * next]);
  }
  let first = inBox(place, pack);
  for (var i = 0u; i < min(4u, params.columns - place.x); i++) {
    values[first + i * next] += sums[i];
  }
}

@compute @workgroup_size(64)
fn refineRows(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id, params.columns, params.rows);
  let pack = packOf(id.x);
  if (place.z >= params.layers) { return; }
  var sum = vec4f();
  for (var tap = place.y * params.taps; tap < (place.y + 1u) * params.taps; tap++) {
    sum += weights[tap] * source[at((place.z * params.sourceRows + indices[tap]) * params.columns + place.x, pack)];
  }
  values[inBox(place, pack)] = sum;
}

@compute @workgroup_size(64)
fn storeCells(@builtin(global_invocation_id) id: vec3u) {
  let place = vec3u(entryOf(id.x), id.yz);
  let pack = packOf(id.x);
  if (place.x >= params.nx || place.y >= params.ny) { return; }
  let c = cellIn(vec3u(params.nx, params.ny, params.nz), place, pack);
  logK[c] = mean[entryOf(c)] + values[at((place.z * params.ny + place.y) * params.nx + place.x, pack)];
}
