// include threads.wgsl
// include random.wgsl

struct Params {
  packs: u32, counter: u32, seedLow: u32, seedHigh: u32,
  count: u32, stream: u32, length: u32, depth: u32, firstLine: u32, lines: u32,
}

@group(0) @binding(1) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(2) var<storage, read> amplitudes: array<f32>;

@compute @workgroup_size(64)
fn normals(@builtin(global_invocation_id) id: vec3u) {
  let block = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (4u * block >= params.count) { return; }
  let counter = Words(vec4u(block), vec4u(params.stream), realizationsOf(params.counter, pack), vec4u());
  let drawn = normalsOf(counter, params.seedLow, params.seedHigh);
  for (var k = 0u; k < 4u; k++) {
    values[at(4u * block + k, pack)] = drawn[k];
  }
}

/// The counter's last word: 1 for kz = 0, as in a plane, and −1, −2, … for −1, 1, …, which no other noise uses.
fn streamOf(kz: u32) -> u32 {
  if (kz == 0u) { return 1u; }
  return select(2u * (kz - params.depth) + 1u, 0u - 2u * kz, 2u * kz < params.depth);
}

@compute @workgroup_size(64)
fn spectralNoise(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  let ky = 2u * (entry / params.lines);
  let line = entry % params.lines;
  if (ky >= params.length) { return; }
  let kx = (params.firstLine + line) / params.depth;
  let stream = streamOf((params.firstLine + line) % params.depth);
  // Keyed by the signed wavenumber, so that a finer grid draws the same aquifer with more detail.
  let signedKy = select(ky - params.length, ky, 2u * ky < params.length);
  let counter = Words(vec4u(kx), vec4u(signedKy), realizationsOf(params.counter, pack), vec4u(stream));
  let drawn = normalsOf(counter, params.seedLow, params.seedHigh);
  let first = at(2u * (ky * params.lines + line), pack);
  let second = first + 2u * params.lines * params.packs;
  let amplitude = (params.firstLine + line) * params.length + ky;
  values[first] = drawn[0] * amplitudes[amplitude];
  values[first + params.packs] = drawn[1] * amplitudes[amplitude];
  values[second] = drawn[2] * amplitudes[amplitude + 1u];
  values[second + params.packs] = drawn[3] * amplitudes[amplitude + 1u];
}
