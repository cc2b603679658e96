// include samples.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, count: u32 }
struct Moments { count: f32, shift: f32, sum: f32, squares: f32 }

@group(0) @binding(2) var<storage, read_write> moments: array<Moments>;
@group(0) @binding(3) var<storage, read> thresholds: array<f32>;
@group(0) @binding(4) var<storage, read_write> counts: array<u32>;
@group(0) @binding(5) var<storage, read> mean: array<f32>;
@group(0) @binding(6) var<storage, read> partners: array<f32>;
@group(0) @binding(7) var<storage, read_write> sums: array<f32>;

@compute @workgroup_size(64)
fn addMoments(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id);
  if (index >= cellCount()) { return; }
  let first = firstSample(index);
  var sums = moments[index];
  if (sums.count == 0.0) { sums.shift = values[first]; }
  for (var lane = 0u; lane < params.counter; lane++) {
    let deviation = values[first + lane] - sums.shift;
    sums.sum += deviation;
    sums.squares += deviation * deviation;
  }
  sums.count += f32(params.counter);
  moments[index] = sums;
}

@compute @workgroup_size(64)
fn addToReplicates(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id);
  let cells = cellCount();
  if (index >= cells) { return; }
  let first = firstSample(index);
  let earlier = u32(moments[index].count) - params.counter;
  for (var lane = 0u; lane < params.counter; lane++) {
    sums[((earlier + lane) % params.count) * cells + index] += values[first + lane] - moments[index].shift;
  }
}

@compute @workgroup_size(64)
fn countBelow(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id);
  let cells = cellCount();
  if (index >= cells) { return; }
  let first = firstSample(index);
  for (var k = 0u; k < params.count; k++) {
    var below = 0u;
    for (var lane = 0u; lane < params.counter; lane++) {
      below += u32(values[first + lane] <= thresholds[k]);
    }
    counts[k * cells + index] += below;
  }
}

@compute @workgroup_size(64)
fn addCrossSums(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id);
  if (index >= cellCount()) { return; }
  let first = firstSample(index);
  let lanes = 4u * params.packs;
  var added = vec3f();
  for (var lane = 0u; lane < lanes; lane++) {
    let deviation = (values[first + lane] - mean[first / lanes]) * partners[lane];
    added += deviation * vec3f(1.0, deviation, partners[lanes + lane]);
  }
  for (var k = 0u; k < 3u; k++) {
    sums[3u * index + k] += added[k];
  }
}
