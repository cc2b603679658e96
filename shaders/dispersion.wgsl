// Bear's tensor in cell widths, with Burnett and Frind's vertical dispersivity, times the cell's volume.
// include axes.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, nx: u32, ny: u32, nz: u32,
  longitudinal: f32, transverse: f32, vertical: f32, diffusion: f32, aspect: f32, tallness: f32,
}
/// xx, xy, yy, xz, yz, zz.
alias Tensor = array<vec4f, 6>;

@group(0) @binding(1) var<storage, read> qx: array<vec4f>;
@group(0) @binding(2) var<storage, read> qy: array<vec4f>;
@group(0) @binding(3) var<storage, read> qz: array<vec4f>;
@group(0) @binding(4) var<storage, read> volumes: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> faces: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> corners: array<vec4f>;

/// Mixing by the flow goes with the flux, so only diffusion needs the volume.
fn tensorOf(q: mat3x4f, volume: vec4f) -> Tensor {
  let vy = q[1] * params.aspect;
  let vz = q[2] * params.tallness;
  let speed = sqrt(q[0] * q[0] + vy * vy + vz * vz);
  let diffusion = volume * params.diffusion;
  let along = quotient(vec4f(params.longitudinal - params.transverse), speed);
  let upward = quotient(vec4f(params.longitudinal - params.vertical), speed) * q[2];
  let level = params.transverse * speed + diffusion + quotient(vz * vz, speed) * (params.vertical - params.transverse);
  return Tensor(
    along * q[0] * q[0] + level,
    along * q[0] * q[1],
    along * q[1] * q[1] + level / (params.aspect * params.aspect),
    upward * q[0],
    upward * q[1],
    upward * q[2] + (params.vertical * speed + diffusion) / (params.tallness * params.tallness),
  );
}

fn entryFor(a: u32, b: u32) -> u32 {
  return max(a, b) * (max(a, b) + 1u) / 2u + min(a, b);
}

/// The flux along an axis, or with 3 the volume.
fn valueOf(map: u32, c: u32) -> vec4f {
  switch (map) {
    case 0u: { return qx[c]; }
    case 1u: { return qy[c]; }
    case 2u: { return qz[c]; }
    default: { return volumes[c]; }
  }
}

/// Of the entries at c, and one and two steps on.
fn meanOfFour(map: u32, c: u32, first: u32, second: u32) -> vec4f {
  return 0.25 * ((valueOf(map, c) + valueOf(map, c + first)) + (valueOf(map, c + second) + valueOf(map, c + second + first)));
}

fn putFace(c: u32, axis: u32, isInner: bool) {
  let axes = axisCount();
  let face = faceIndex(c, axis, axes);
  faces[face] = valueOf(axis, c);
  if (!isInner) { return; }

  let low = c - steps()[axis];
  var q = mat3x4f();
  for (var other = 0u; other < axes; other++) {
    q[other] = meanOfFour(other, low, steps()[other], steps()[axis]);
  }
  q[axis] = valueOf(axis, c);
  let volume = 0.5 * (volumes[low] + volumes[c]);
  let tensor = tensorOf(q, volume);
  // The harmonic mean of the volumes over the arithmetic one: nothing disperses into a dry cell.
  let contact = quotient(volumes[low], volume) * quotient(volumes[c], volume);
  for (var turn = 0u; turn < axes; turn++) {
    faces[face + (1u + turn) * params.packs] = select(4.0, 1.0, turn == 0u) * tensor[entryFor(axis, (axis + turn) % axes)] * contact;
  }
}

@compute @workgroup_size(32, 2)
fn faceCoefficients(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  let isInner = (place > vec3u()) & (place < shape());
  for (var axis = 0u; axis < 3u; axis++) {
    if (hasFaces(place)[axis]) { putFace(cellIn(shape(), place, packOf(id.x)), axis, isInner[axis]); }
  }
}

@compute @workgroup_size(32, 2)
fn cornerTensors(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (any(place > shape())) { return; }
  let c = cellIn(shape(), place, packOf(id.x));
  // The steps back to the cell before the corner, and from there to the one after it, where there are such cells.
  let back = select(vec3u(), steps(), place > vec3u());
  let across = select(vec3u(), back, place < shape());
  let first = c - back.x - back.y - back.z;
  var q = mat3x4f();
  for (var axis = 0u; axis < axisCount(); axis++) {
    q[axis] = meanOfFour(axis, first + back[axis], across[(axis + 1u) % 3u], across[(axis + 2u) % 3u]);
  }
  let volume = meanOfFour(3u, first, across.x, across.y) + meanOfFour(3u, first + across.z, across.x, across.y);
  let tensor = tensorOf(q, 0.5 * volume);
  let entries = 3u * (axisCount() - 1u);
  for (var entry = 0u; entry < entries; entry++) {
    corners[at(entries * entryOf(c) + entry, packOf(c))] = tensor[entry];
  }
}
