// include frame.wgsl
// include random.wgsl

struct Params {
  packs: u32, seedLow: u32, seedHigh: u32, length: u32, firstLine: u32, lines: u32,
  nx: u32, ny: u32, nz: u32, tileNx: u32, tileNy: u32, tileNz: u32, first: u32, columns: u32, rows: u32, layers: u32,
}

@group(0) @binding(1) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(2) var<storage, read> amplitudes: array<f32>;
@group(0) @binding(3) var<storage, read> names: array<vec4u>;
@group(0) @binding(4) var<storage, read> tile: array<vec4f>;
@group(0) @binding(5) var<storage, read> weights: array<f32>;
@group(0) @binding(6) var<storage, read_write> logK: array<vec4f>;

@compute @workgroup_size(64)
fn tileNoise(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  let ky = 2u * (entry / params.lines);
  let line = entry % params.lines;
  if (ky >= params.length) { return; }
  let wave = (params.firstLine + line) * params.length + ky;
  // The counter's first word is negative, as it is in no noise that boreholes or a nugget add.
  let counter = Words(vec4u(~wave), names[at(1u, pack)], names[pack], names[at(2u, pack)]);
  let drawn = normalsOf(counter, params.seedLow, params.seedHigh);
  for (var k = 0u; k < 4u; k++) {
    values[at(2u * ((ky + k / 2u) * params.lines + line) + k % 2u, pack)] = drawn[k] * amplitudes[wave + k / 2u];
  }
}

@compute @workgroup_size(64)
fn addTile(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  let row = entry / params.columns;
  let place = vec3u(entry % params.columns, row % params.rows, row / params.rows);
  if (place.z >= params.layers) { return; }
  let shape = vec3u(params.nx, params.ny, params.nz);
  let to = at(params.first, pack) + cellIn(shape, place, 0u) - cellIn(shape, vec3u(), 0u);
  let across = weights[params.columns + place.y] * weights[params.columns + params.rows + place.z];
  logK[to] += across * weights[place.x] * tile[cellIn(vec3u(params.tileNx, params.tileNy, params.tileNz), place, pack)];
}
