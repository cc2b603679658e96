// include shape.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, nx: u32, ny: u32, nz: u32, axis: u32,
  lift: f32, lowFlux: f32, highFlux: f32, lowSkin: f32, highSkin: f32,
  initial: f32, waterGive: f32, oilGive: f32, seepage: f32,
}

@group(0) @binding(1) var<storage, read> bare: array<vec4f>;
@group(0) @binding(2) var<storage, read> fractions: array<vec4f>;
@group(0) @binding(3) var<storage, read> mobilities: array<vec4f>;
@group(0) @binding(4) var<storage, read> suctions: array<vec4f>;
@group(0) @binding(5) var<storage, read> heads: array<vec4f>;
@group(0) @binding(6) var<storage, read> pace: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> faces: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> flows: array<vec4f>;
@group(0) @binding(9) var<storage, read> shares: array<vec4f>;
@group(0) @binding(10) var<storage, read> surpluses: array<vec4f>;
@group(0) @binding(11) var<storage, read_write> anchors: array<vec4f>;
@group(0) @binding(12) var<storage, read_write> gains: array<vec4f>;

// The entries of `pace`.
const IS_SOLVED = 0u;
const FREQUENCY = 1u;
const MENDING = 2u;

@compute @workgroup_size(32, 2)
fn floodFaces(@builtin(global_invocation_id) id: vec3u) {
  if (!hasFaces(placeOf(id))[params.axis]) { return; }
  let place = placeOf(id)[params.axis];
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  let before = c - steps()[params.axis];
  let low = mobilities[before];
  let high = mobilities[c];
  var drop = heads[before] - heads[c];
  var face = bare[c];
  var flow = vec4f();
  if (place == 0u || place == shape()[params.axis]) {
    face *= select(low, high, place == 0u);
    face /= face * select(params.highSkin, params.lowSkin, place == 0u) + 1.0;
    flow = vec4f(select(params.highFlux, params.lowFlux, place == 0u));
  } else {
    let fraction = 0.5 * (fractions[before] + fractions[c]);
    face *= 2.0 * low * (high / (low + high));
    drop += fraction * (suctions[c] - suctions[before]);
    drop += (1.0 - fraction) * params.lift;
  }
  faces[c] = face;
  flows[c] = select(flows[c], face * drop + flow, pace[at(IS_SOLVED, packOf(id.x))] > vec4f());
}

/// A phase's volume over its amount, less 1.
fn expansion(head: vec4f, give: f32) -> vec4f {
  let strain = -give * head;
  return strain * vec4f(growth(strain.xy), growth(strain.zw));
}

@compute @workgroup_size(32, 2)
fn floodStorage(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let pack = packOf(id.x);
  let c = cellIn(shape(), placeOf(id), pack);
  gains[c] = vec4f(params.seepage);
  if (params.waterGive == 0.0) { return; }
  let amount = 1.0 + surpluses[c];
  let water = amount * (params.initial + shares[c]);
  let oil = amount - water;
  let waterGrowth = water * expansion(heads[c], params.waterGive);
  let oilGrowth = oil * expansion(heads[c], params.oilGive);
  let overflow = surpluses[c] + (waterGrowth + oilGrowth);
  let density = amount / (1.0 + overflow);
  let give = (water + waterGrowth) * params.waterGive + (oil + oilGrowth) * params.oilGive;
  anchors[c] = density * give * pace[at(FREQUENCY, pack)];
  gains[c] = density * overflow * pace[at(MENDING, pack)];
}
