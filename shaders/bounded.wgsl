// The inverse CDF of a truncated normal law. Tails are kept as logarithms, so an interval may lie any way out.
// include threads.wgsl
// include elementary.wgsl

struct Params { packs: u32, rows: u32, bound: f32, counter: u32 }

@group(0) @binding(1) var<storage, read> nodes: array<vec2u>;
@group(0) @binding(2) var<storage, read> offsets: array<u32>;
@group(0) @binding(3) var<storage, read> terms: array<vec2f>;
@group(0) @binding(4) var<storage, read> weights: array<f32>;
@group(0) @binding(5) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(6) var<storage, read> mean: array<f32>;
@group(0) @binding(7) var<storage, read_write> destination: array<vec4f>;

/// For x ≤ 0.
fn decay(x: vec4f) -> vec4f {
  return exp(max(x, vec4f(-80.0)));
}

/// ln Q(x) + x²/2 for x ≥ 0, where Q = 1 − Φ, to 1.2e-7 (the fit of erfc in Press et al. 1992).
fn scaledTail(x: vec4f) -> vec4f {
  let t = 1.0 / (1.0 + 0.3535533905932738 * x);
  let rest = 0.27886807 + t * (-1.13520398 + t * (1.48851587 + t * (-0.82215223 + t * 0.17087277)));
  let sum = 1.00002368 + t * (0.37409196 + t * (0.09678418 + t * (-0.18628806 + t * rest)));
  return sum * t - 1.26551223 + logarithm(0.5 * t);
}

fn logTail(x: vec4f) -> vec4f {
  let outer = scaledTail(abs(x)) - 0.5 * x * x;
  return select(logarithm(1.0 - decay(outer)), outer, x > vec4f());
}

/// ln Q of the result: Q(noise)·Q(low) + Φ(noise)·Q(high), in which nothing cancels.
fn logShareAbove(noise: vec4f, low: vec4f, high: vec4f) -> vec4f {
  let first = logTail(noise) + logTail(low);
  let second = logTail(-noise) + logTail(high);
  return max(first, second) + logarithm(1.0 + decay(-abs(first - second)));
}

/// For shares up to ½: Abramowitz and Stegun's 26.2.23, and a step of Newton's method.
fn tailQuantile(logShare: vec4f) -> vec4f {
  let t = sqrt(-2.0 * logShare);
  let top = 2.515517 + t * (0.802853 + t * 0.010328);
  let bottom = 1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308));
  let x = max(t - top / bottom, vec4f());
  let scaled = scaledTail(x);
  return x + (scaled - 0.5 * x * x - logShare) * 2.5066282746310002 * decay(scaled);
}

fn truncated(noise: vec4f, low: vec4f, high: vec4f) -> vec4f {
  // Ends this far out move the noise by less than its rounding.
  let isFree = min(-low, high) > sqrt(noise * noise + 34.0);
  if (all(isFree)) { return noise; }
  let upper = logShareAbove(noise, low, high);
  let lower = logShareAbove(-noise, -high, -low);
  let size = tailQuantile(min(upper, lower));
  return select(select(size, -size, upper > lower), noise, isFree);
}

@compute @workgroup_size(64)
fn drawBounded(@builtin(global_invocation_id) id: vec3u) {
  if (entryOf(flatIndex(id)) >= params.rows) { return; }
  let row = params.counter + entryOf(flatIndex(id));
  let pack = packOf(id.x);
  let entry = nodes[row].x;
  let start = nodes[row].y;
  let last = start + offsets[start];
  var centre = vec4f(terms[row].x);
  for (var k = start + 1u; k <= last; k++) {
    // A negative offset wraps round.
    centre += weights[k] * values[at(entry + offsets[k], pack)];
  }
  let deviation = weights[start];
  let high = vec4f(params.bound);
  let score = truncated(values[at(entry, pack)], (-high - centre) / deviation, (high - centre) / deviation);
  let value = clamp(centre + deviation * score, -high, high);
  values[at(entry, pack)] = value;
  destination[at(entry, pack)] = mean[entry] + terms[row].y * value;
}
