// Indices into a framed array: the grid's cells with ghost cells round them. A plane has nz = 0.
// include threads.wgsl

fn rowLength(nx: u32) -> u32 {
  return (nx + 2u) * params.packs;
}

/// 0 in a plane.
fn layerLength(shape: vec3u) -> u32 {
  return select(0u, rowLength(shape.x) * (shape.y + 2u), shape.z > 0u);
}

/// In a plane.
fn cell(nx: u32, i: u32, j: u32, pack: u32) -> u32 {
  return at((j + 1u) * (nx + 2u) + i + 1u, pack);
}

fn cellIn(shape: vec3u, place: vec3u, pack: u32) -> u32 {
  return cell(shape.x, place.x, place.y, pack) + (place.z + 1u) * layerLength(shape);
}

/// The rows along x, over all layers.
fn rowCount(shape: vec3u) -> u32 {
  return shape.y * max(shape.z, 1u);
}

/// The first cell of one of those rows.
fn rowStart(shape: vec3u, row: u32, pack: u32) -> u32 {
  return cellIn(shape, vec3u(0u, row % shape.y, row / shape.y), pack);
}
