// The random part of a walk's step: an Itô step, with the dispersion tensor interpolated between a cell's corners.
// include pollock.wgsl

@group(0) @binding(6) var<storage, read> corners: array<f32>;

/// Three entries of the tensor at a particle, and their slopes along the axes.
struct Entries { value: vec3f, alongX: vec3f, alongY: vec3f, alongZ: vec3f }
/// xx, xy and yy, then xz, yz and zz, which are 0 in a plane.
struct Tensor { level: Entries, upright: Entries }

fn atCorner(corner: vec3i, entry: u32, lane: u32) -> vec3f {
  let first = inLane(select(3u, 6u, params.nz > 0u) * framedIndex(corner) + entry, lane);
  return vec3f(corners[first], corners[inLane(1u, first)], corners[inLane(2u, first)]);
}

/// Over a cell's bottom or top face: the entries, then their slopes along x and y.
fn overFace(corner: vec3i, place: vec3f, entry: u32, lane: u32) -> mat3x3f {
  let southWest = atCorner(corner, entry, lane);
  let northWest = atCorner(corner + vec3i(0, 1, 0), entry, lane);
  let alongSouth = atCorner(corner + vec3i(1, 0, 0), entry, lane) - southWest;
  let twist = atCorner(corner + vec3i(1, 1, 0), entry, lane) - northWest - alongSouth;
  let slopeY = northWest - southWest + twist * place.x;
  return mat3x3f(southWest + alongSouth * place.x + slopeY * place.y, alongSouth + twist * place.y, slopeY);
}

fn entriesAt(particle: Particle, entry: u32, lane: u32) -> Entries {
  let bottom = overFace(particle.cell, particle.place, entry, lane);
  var rise = mat3x3f();
  if (params.nz > 0u) { rise = overFace(particle.cell + vec3i(0, 0, 1), particle.place, entry, lane) - bottom; }
  let here = bottom + rise * particle.place.z;
  return Entries(here[0], here[1], here[2], rise[0]);
}

fn tensorAt(particle: Particle, lane: u32) -> Tensor {
  var tensor = Tensor(entriesAt(particle, 0u, lane), Entries());
  if (params.nz > 0u) { tensor.upright = entriesAt(particle, 3u, lane); }
  return tensor;
}

/// 1 over the longest step that the tensor allows.
fn paceOf(tensor: Tensor) -> f32 {
  let trace = tensor.level.value.x + tensor.level.value.z + tensor.upright.value.z;
  let steepness = abs(tensor.level.alongX.x) + abs(tensor.level.alongY.z) + abs(tensor.upright.alongZ.z);
  // Steps must vary smoothly with the place, or particles gather where they shorten: the slopes only guard D = 0.
  return max(10.0 * trace, 2.0 * steepness + 1e-30);
}

fn matrixOf(level: vec3f, upright: vec3f) -> mat3x3f {
  return mat3x3f(vec3f(level.xy, upright.x), vec3f(level.yz, upright.y), upright);
}

/// A column of a matrix, over its entry on the diagonal.
fn leaning(column: vec3f, axis: u32) -> vec3f {
  var direction = quotient(column.xyzz, vec4f(column[axis])).xyz;
  direction[axis] = 1.0;
  return direction;
}

/// Normal numbers with the covariance `d`, by Cholesky's factors.
fn correlated(d: mat3x3f, normals: vec3f) -> vec3f {
  let first = leaning(d[0], 0u);
  let rest = vec3f(0.0, d[1].yz - first.y * d[0].yz);
  let second = leaning(rest, 1u);
  let variances = vec3f(d[0].x, rest.y, d[2].z - (first.z * d[0].z + second.z * rest.z));
  return mat3x3f(first, second, vec3f(0.0, 0.0, 1.0)) * (sqrt(max(variances, vec3f())) * normals);
}

/// Returns the change in the index of the particle's cell.
fn jump(particle: ptr<function, Particle>, tensor: Tensor, time: f32, normals: vec3f) -> f32 {
  let level = tensor.level;
  let upright = tensor.upright;
  let d = matrixOf(level.value, upright.value);
  let drift = matrixOf(level.alongX, upright.alongX)[0] + matrixOf(level.alongY, upright.alongY)[1] + upright.alongZ;
  var place = particle.place + drift * time + correlated(d, sqrt(2.0 * time) * normals);

  // No dispersive flux crosses a side, which takes a reflection along D·n rather than along the normal.
  let low = -vec3f(particle.cell);
  let high = low + vec3f(cellCounts());
  place += 2.0 * (clamp(place, low, high) - place).x * leaning(d[0], 0u);
  place += 2.0 * (clamp(place, low, high) - place).y * leaning(d[1], 1u);
  place += 2.0 * (clamp(place, low, high) - place).z * leaning(d[2], 2u);
  place += 2.0 * (clamp(place, low, high) - place) * vec3f(1.0, f32(params.nz > 0u), 0.0);
  place = clamp(place, low, high);

  // A particle that stays on its face must keep its cell, or it could cross that face for ever.
  let shift = select(floor(place), ceil(place) - 1.0, place > vec3f());
  particle.place = place - shift;
  particle.cell += vec3i(shift);
  return dot(shift, vec3f(strides()));
}
