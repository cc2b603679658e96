// The coefficients of the cells' faces, as `faceCoefficients` writes them, and what the cells hold and lose.
// include axes.wgsl

/// It has a cross term for each other axis, starting with the next one.
struct Face { flux: vec4f, normal: vec4f, cross: mat2x4f }

@group(0) @binding(1) var<storage, read> faces: array<vec4f>;
@group(0) @binding(2) var<storage, read> sinks: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> capacities: array<vec4f>;
@group(0) @binding(4) var<storage, read> source: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> destination: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> tallies: array<vec4f>;

fn faceOf(c: u32, axis: u32, axes: u32) -> Face {
  let first = faceIndex(c, axis, axes);
  var cross = mat2x4f(faces[first + 2u * params.packs], vec4f());
  if (axes == 3u) { cross[1] = faces[first + 3u * params.packs]; }
  return Face(faces[first], faces[first + params.packs], cross);
}

// A cell's two entries in `tallies`.
fn exposureOf(c: u32) -> u32 {
  return at(2u * entryOf(c), packOf(c));
}

fn carryOf(c: u32) -> u32 {
  return exposureOf(c) + params.packs;
}

fn positivePart(a: vec4f) -> vec4f {
  return max(a, vec4f());
}
