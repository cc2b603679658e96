// Limited finite volumes; docs/methods/physics/transport.md derives the bound that keeps concentrations from going negative.
// include faces.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, decay: f32, blend: f32 }
/// A cell's value, and half its limited slopes along the axes.
struct Profile { value: vec4f, slopes: mat3x4f }

@group(0) @binding(7) var<storage, read> clock: array<vec4f>;
@group(0) @binding(8) var<storage, read> gains: array<f32>;

const NEGLIGIBLE = 1e-10;

/// Half the monotonised-central mean of two differences: 0 where they disagree, and at most the smaller.
fn halfLimited(a: vec4f, b: vec4f) -> vec4f {
  return clamp(0.25 * (a + b), min(max(a, b), vec4f()), positivePart(min(a, b)));
}

/// Slopes are 0 across the sides. `place` may be that of a ghost cell.
fn halfSlope(c: u32, step: u32, place: i32, count: u32) -> vec4f {
  if (place <= 0 || place >= i32(count) - 1) { return vec4f(); }
  return halfLimited(source[c] - source[c - step], source[c + step] - source[c]);
}

fn profileOf(c: u32, place: vec3i, axes: u32) -> Profile {
  var slopes = mat3x4f(halfSlope(c, steps().x, place.x, params.nx), halfSlope(c, steps().y, place.y, params.ny), vec4f());
  if (axes == 3u) { slopes[2] = halfSlope(c, steps().z, place.z, params.nz); }
  return Profile(source[c], slopes);
}

/// Through the low face of the cell `c`.
fn faceFlux(c: u32, low: Profile, high: Profile, axis: u32, axes: u32) -> vec4f {
  let face = faceOf(c, axis, axes);
  let second = (axis + 1u) % axes;
  let third = (axis + 2u) % axes;
  let upwind = select(high.value - high.slopes[axis], low.value + low.slopes[axis], face.flux > vec4f());
  var cross = face.cross[0] * halfLimited(low.slopes[second], high.slopes[second]);
  if (axes == 3u) { cross += face.cross[1] * halfLimited(low.slopes[third], high.slopes[third]); }
  return face.flux * upwind + face.normal * (low.value - high.value) - cross;
}

fn inflowAlong(c: u32, place: vec3i, here: Profile, axis: u32, axes: u32) -> vec4f {
  let step = steps()[axis];
  let next = vec3i(vec3u(axis) == vec3u(0u, 1u, 2u));
  return faceFlux(c, profileOf(c - step, place - next, axes), here, axis, axes)
    - faceFlux(c + step, here, profileOf(c + step, place + next, axes), axis, axes);
}

/// Beside a 0 there is no slope, so nothing moves into a clean cell with clean neighbours.
fn isClean(c: u32, axes: u32) -> bool {
  var nearby = abs(source[c]) + abs(gains[entryOf(c)]);
  for (var axis = 0u; axis < axes; axis++) {
    nearby += abs(source[c - steps()[axis]]) + abs(source[c + steps()[axis]]);
  }
  return all(nearby == vec4f());
}

fn rateOfChange(c: u32, place: vec3i, axes: u32) -> vec4f {
  let here = profileOf(c, place, axes);
  var inflow = inflowAlong(c, place, here, 0u, axes) + inflowAlong(c, place, here, 1u, axes);
  if (axes == 3u) { inflow += inflowAlong(c, place, here, 2u, axes); }
  let net = inflow + (gains[entryOf(c)] - sinks[c] * here.value);
  return net / capacities[c] - params.decay * here.value;
}

/// A pack that has taken all its steps skips every stage, and clean cells do not load their faces.
fn stepCell(id: vec3u, axes: u32) {
  if (!isCell(placeOf(id))) { return; }
  let pack = packOf(id.x);
  let c = cellIn(shape(), placeOf(id), pack);
  let isMoving = clock[pack] > vec4f(f32(params.counter));
  if (!any(isMoving)) { return; }
  let step = select(vec4f(), clock[at(1u, pack)], isMoving);

  let value = source[c];
  var change = tallies[carryOf(c)];
  if (!isClean(c, axes)) {
    change += step * rateOfChange(c, vec3i(placeOf(id)), axes);
    tallies[exposureOf(c)] += step * value;
  }
  if (params.blend > 0.0) { change += params.blend * ((destination[c] - value) - change); }
  let next = value + select(vec4f(), change, step > vec4f());
  // Taking the carry through this `select` also keeps a driver from simplifying it to 0.
  let kept = select(next, vec4f(), abs(next) < vec4f(NEGLIGIBLE));
  destination[c] = kept;
  tallies[carryOf(c)] = (change - (kept - value)) / (1.0 - params.blend);
}

@compute @workgroup_size(32, 2)
fn eulerStep(@builtin(global_invocation_id) id: vec3u) {
  stepCell(id, 2u);
}

@compute @workgroup_size(32, 2)
fn solidEulerStep(@builtin(global_invocation_id) id: vec3u) {
  stepCell(id, 3u);
}
