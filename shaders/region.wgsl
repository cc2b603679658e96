// include threads.wgsl

@group(0) @binding(31) var<storage, read> cells: array<u32>;

fn isInRegion(id: vec3u) -> bool {
  return entryOf(flatIndex(id)) < params.count;
}

/// The cell of a thread that is laid out by `perEntry`.
fn cellOf(id: vec3u) -> u32 {
  return at(cells[entryOf(flatIndex(id))], packOf(id.x));
}
