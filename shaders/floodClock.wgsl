// include threads.wgsl

@group(0) @binding(30) var<storage, read> clock: array<vec4f>;

const MOST_SUBSTEPS = 1024u;

/// How much of one is taken: the whole, then what is left, then none.
fn partOf(count: vec4f, index: u32) -> vec4f {
  return saturate(count - f32(index));
}

fn substep() -> u32 {
  return params.counter % MOST_SUBSTEPS;
}

fn substepPart(pack: u32) -> vec4f {
  return partOf(clock[at(2u, pack)], substep());
}

/// Each lane's length of the substep that the counter numbers.
fn stepOf(pack: u32) -> vec4f {
  return partOf(clock[pack], params.counter / MOST_SUBSTEPS) * substepPart(pack) * clock[at(1u, pack)];
}
