// Histograms that widen themselves; src/estimators/statistics/histograms.ts describes them.
// include samples.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, binCount: u32, skewed: u32 }
struct Range { low: f32, high: f32, scale: f32 }

@group(0) @binding(2) var<storage, read_write> ranges: array<Range>;
@group(0) @binding(3) var<storage, read_write> counts: array<u32>;

const LARGEST_INDEX = 4194304.0;

fn sampleAt(index: u32) -> f32 {
  return select(values[index], sqrt(sqrt(max(values[index], 0.0))), params.skewed != 0u);
}

fn moveCount(bins: u32, origin: i32, to: i32) {
  let count = counts[bins + u32(origin)];
  counts[bins + u32(origin)] = 0u;
  counts[bins + u32(to)] += count;
}

fn widened(old: Range, bins: u32, low: f32, high: f32) -> Range {
  var scale = old.scale;
  var ratio = 1.0;
  while (scale > 0.0 && (max(-low, high) * scale > LARGEST_INDEX || floor(high * scale) - floor(low * scale) >= f32(params.binCount))) {
    scale *= 0.5;
    ratio *= 0.5;
  }
  if (old.low <= old.high) {
    // In place: first merge the bins towards the front, then slide them back to make room below.
    let oldStart = floor(old.low * old.scale);
    let start = floor(old.low * scale);
    let used = select(0, i32(floor(old.high * old.scale) - oldStart), ratio < 1.0);
    for (var bin = 1; bin <= used; bin++) {
      moveCount(bins, bin, i32(floor((oldStart + f32(bin)) * ratio) - start));
    }
    let slide = i32(start - floor(low * scale));
    for (var bin = i32(floor(old.high * scale) - start); bin >= 0 && slide > 0; bin--) {
      moveCount(bins, bin, bin + slide);
    }
  }
  return Range(low, high, scale);
}

@compute @workgroup_size(64)
fn addToHistograms(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id);
  if (index >= cellCount()) { return; }
  let first = firstSample(index);
  let bins = index * params.binCount;
  var low = ranges[index].low;
  var high = ranges[index].high;
  for (var lane = 0u; lane < params.counter; lane++) {
    low = min(low, sampleAt(first + lane));
    high = max(high, sampleAt(first + lane));
  }
  let range = widened(ranges[index], bins, low, high);
  ranges[index] = range;
  for (var lane = 0u; lane < params.counter; lane++) {
    let bin = floor(sampleAt(first + lane) * range.scale) - floor(low * range.scale);
    counts[bins + min(u32(bin), params.binCount - 1u)]++;
  }
}
