// include threads.wgsl

@group(0) @binding(20) var<storage, read> clock: array<vec4f>;

/// Each lane's length of the step that the counter numbers: whole, then what is left, then 0.
fn stepOf(pack: u32) -> vec4f {
  return saturate(clock[pack] - f32(params.counter)) * clock[at(1u, pack)];
}
