// include threads.wgsl
// include elementary.wgsl

struct Params { packs: u32, length: u32, firstLine: u32, lines: u32 }

@group(0) @binding(1) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(2) var<storage, read> amplitudes: array<f32>;
@group(0) @binding(3) var<storage, read> moduli: array<vec4f>;

fn setModulus(value: u32, deviation: vec4f) {
  let re = values[value];
  let im = values[value + params.packs];
  let factor = quotient(deviation, sqrt(0.5 * (re * re + im * im)));
  values[value] = re * factor;
  values[value + params.packs] = im * factor;
}

@compute @workgroup_size(64)
fn fixModuli(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  if (entry >= params.length * params.lines) { return; }
  let amplitude = amplitudes[(params.firstLine + entry % params.lines) * params.length + entry / params.lines];
  setModulus(at(2u * entry, packOf(id.x)), vec4f(amplitude));
}

@compute @workgroup_size(64)
fn takeModuli(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  if (entry >= params.length * params.lines) { return; }
  let value = at(2u * entry, packOf(id.x));
  setModulus(value, moduli[value]);
}
