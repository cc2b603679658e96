// include shape.wgsl
// include region.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, count: u32, nx: u32, ny: u32, nz: u32,
  start: f32, stretch: f32, waterEnd: f32, waterPower: f32, oilEnd: f32, oilPower: f32,
  suction: f32, base: f32, lean: f32, power: f32, cutoff: f32, tangent: f32,
  initial: f32, waterGive: f32, oilGive: f32,
}

@group(0) @binding(1) var<storage, read_write> shares: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> changes: array<vec4f>;
@group(0) @binding(3) var<storage, read> surpluses: array<vec4f>;
@group(0) @binding(4) var<storage, read> heads: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> fractions: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> mobilities: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> suctions: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> saturations: array<vec4f>;

/// A smaller base counts as 0.
const TRACE = vec4f(1e-12);

fn raised(base: vec4f, power: f32) -> vec4f {
  let kept = select(vec4f(), base, base > TRACE);
  if (power == 2.0) { return kept * kept; }
  if (power == 1.0) { return kept; }
  if (power == 3.0) { return kept * kept * kept; }
  return select(vec4f(), exp(logarithm(max(base, TRACE)) * power), base > TRACE);
}

/// Mobilities are over the density of the oil.
struct Phases { rise: vec4f, s: vec4f, fraction: vec4f, mobility: vec4f }

fn phasesIn(c: u32) -> Phases {
  var rise = shares[c] + changes[c];
  var densityRatio = vec4f(1.0);
  if (params.waterGive > 0.0) {
    densityRatio = exp(heads[c] * (params.waterGive - params.oilGive));
    rise = shares[c] + changes[c] / (1.0 + surpluses[c]);
    let share = params.initial + rise;
    let squeeze = (1.0 - share) * (densityRatio - 1.0);
    rise -= share * squeeze / (1.0 + squeeze);
  }
  let s = saturate(rise * params.stretch + params.start);
  let water = densityRatio * params.waterEnd * raised(s, params.waterPower);
  let oil = params.oilEnd * raised(1.0 - s, params.oilPower);
  // A GPU's x / x need not be 1.
  return Phases(rise, s, select(vec4f(1.0), water / (water + oil), oil > vec4f()), water + oil);
}

@compute @workgroup_size(64)
fn waterFractions(@builtin(global_invocation_id) id: vec3u) {
  if (isInRegion(id)) { fractions[cellOf(id)] = phasesIn(cellOf(id)).fraction; }
}

@compute @workgroup_size(32, 2)
fn phaseProperties(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  let phases = phasesIn(c);
  let s = phases.s;
  fractions[c] = phases.fraction;
  mobilities[c] = phases.mobility * exp(heads[c] * params.oilGive);
  saturations[c] = phases.rise;
  if (params.suction == 0.0) { return; }
  let curved = raised(max(s, vec4f(params.cutoff)) * params.lean + params.base, params.power);
  suctions[c] = min(s - params.cutoff, vec4f()) * params.tangent + curved * params.suction;
}

@compute @workgroup_size(64)
fn settleChanges(@builtin(global_invocation_id) id: vec3u) {
  let c = flatIndex(id);
  if (entryOf(c) >= params.count) { return; }
  shares[c] += changes[c] / (1.0 + surpluses[c]);
  changes[c] = vec4f();
}
