// include shape.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, count: u32, nx: u32, ny: u32, nz: u32, axis: u32, stations: u32, band: u32,
  low: f32, high: f32, shift: f32, power: f32,
}

@group(0) @binding(1) var<storage, read> edges: array<vec4f>;
@group(0) @binding(2) var<storage, read> values: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> shares: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> logK: array<vec4f>;

@compute @workgroup_size(32, 2)
fn addBand(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (!isCell(place)) { return; }
  let pack = packOf(id.x);
  let low = at(params.band * params.stations + min(place.x, params.stations - 1u), pack);
  let start = f32(place[params.axis]);
  shares[cellIn(shape(), place, pack)] += saturate(edges[at(params.stations, low)] - start) - saturate(edges[low] - start);
}

@compute @workgroup_size(32, 2)
fn markBetween(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  shares[c] = vec4f((values[c] > vec4f(params.low)) & (values[c] <= vec4f(params.high)));
}

@compute @workgroup_size(64)
fn addMaterial(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (entryOf(k) >= params.count) { return; }
  let own = values[k] + params.shift;
  logK[k] += shares[k] * select(exp(clamp(params.power * own, vec4f(-87.0), vec4f(87.0))), own, params.power == 0.0);
}

@compute @workgroup_size(32, 2)
fn finishBlend(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  logK[c] = params.power * logarithm(logK[c]);
}
