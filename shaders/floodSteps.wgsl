// include shape.wgsl
// include region.wgsl
// include elementary.wgsl
// include floodClock.wgsl

struct Params { packs: u32, counter: u32, count: u32, nx: u32, ny: u32, nz: u32, lift: f32, initial: f32 }

@group(0) @binding(1) var<storage, read_write> fractions: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> changes: array<vec4f>;
@group(0) @binding(3) var<storage, read> qx: array<vec4f>;
@group(0) @binding(4) var<storage, read> qy: array<vec4f>;
@group(0) @binding(5) var<storage, read> qz: array<vec4f>;
@group(0) @binding(6) var<storage, read> injections: array<vec4f>;
@group(0) @binding(7) var<storage, read> tx: array<vec4f>;
@group(0) @binding(8) var<storage, read> ty: array<vec4f>;
@group(0) @binding(9) var<storage, read> tz: array<vec4f>;
@group(0) @binding(10) var<storage, read> mobilities: array<vec4f>;
@group(0) @binding(11) var<storage, read> suctions: array<vec4f>;
@group(0) @binding(12) var<storage, read> swellings: array<vec4f>;
@group(0) @binding(13) var<storage, read> shares: array<vec4f>;
@group(0) @binding(14) var<storage, read_write> surpluses: array<vec4f>;
@group(0) @binding(15) var<storage, read_write> means: array<vec4f>;

/// What the inflows through two opposite faces bring beyond the cell's own fraction. No imbalance of theirs can overfill it.
fn brought(low: vec4f, high: vec4f, c: u32, step: u32) -> vec4f {
  let own = fractions[c];
  return max(low, vec4f()) * (fractions[c - step] - own) + min(high, vec4f()) * (own - fractions[c + step]);
}

@compute @workgroup_size(64)
fn carryWater(@builtin(global_invocation_id) id: vec3u) {
  if (!isInRegion(id)) { return; }
  let c = cellOf(id);
  let step = steps();
  var gain = brought(qx[c], qx[c + step.x], c, step.x) + brought(qy[c], qy[c + step.y], c, step.y);
  if (params.nz > 0u) { gain += brought(qz[c], qz[c + step.z], c, step.z); }
  changes[c] += stepOf(packOf(id.x)) * (injections[c] * (1.0 - fractions[c]) + gain);
}

/// The water that goes from the cell `low` to the cell `high`, over the conductance. Each phase has the mobility of the cell that it leaves.
fn traded(low: u32, high: u32, lift: f32) -> vec4f {
  let drive = suctions[high] - suctions[low] - lift;
  let isOnward = drive > vec4f();
  let water = select(fractions[high] * mobilities[high], fractions[low] * mobilities[low], isOnward);
  let oil = select((1.0 - fractions[low]) * mobilities[low], (1.0 - fractions[high]) * mobilities[high], isOnward);
  return drive * quotient(water * oil, water + oil);
}

@compute @workgroup_size(32, 2)
fn tradePhases(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (!isCell(place)) { return; }
  let c = cellIn(shape(), place, packOf(id.x));
  let low = c - steps();
  let high = c + steps();
  var gain = vec4f();
  if (place.x > 0u) { gain += tx[c] * traded(low.x, c, 0.0); }
  if (place.x + 1u < params.nx) { gain -= tx[high.x] * traded(c, high.x, 0.0); }
  if (place.y > 0u) { gain += ty[c] * traded(low.y, c, 0.0); }
  if (place.y + 1u < params.ny) { gain -= ty[high.y] * traded(c, high.y, 0.0); }
  if (place.z > 0u) { gain += tz[c] * traded(low.z, c, params.lift); }
  if (place.z + 1u < params.nz) { gain -= tz[high.z] * traded(c, high.z, params.lift); }
  changes[c] += stepOf(packOf(id.x)) * gain;
}

@compute @workgroup_size(64)
fn storeFluid(@builtin(global_invocation_id) id: vec3u) {
  if (!isInRegion(id)) { return; }
  let c = cellOf(id);
  let stored = stepOf(packOf(id.x)) * swellings[c];
  changes[c] += stored * (fractions[c] - (params.initial + shares[c]));
  surpluses[c] += stored;
}

@compute @workgroup_size(64)
fn averageFractions(@builtin(global_invocation_id) id: vec3u) {
  if (!isInRegion(id)) { return; }
  let part = substepPart(packOf(id.x));
  let fraction = fractions[cellOf(id)];
  let mean = means[flatIndex(id)];
  // A running mean is exact for a fraction that stays put.
  let weight = quotient(part, part + f32(substep()));
  means[flatIndex(id)] = select(fraction, weight * (fraction - mean) + mean, substep() > 0u);
}

@compute @workgroup_size(64)
fn takeMeans(@builtin(global_invocation_id) id: vec3u) {
  if (isInRegion(id)) { fractions[cellOf(id)] = means[flatIndex(id)]; }
}
