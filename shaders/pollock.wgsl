// Pollock's method for one particle. Lengths are in cells, and time is flux time, in which a face's flux is its
// velocity. Real time is that times the cell's volume.
// include lanes.wgsl
// include elementary.wgsl

@group(0) @binding(1) var<storage, read> qx: array<f32>;
@group(0) @binding(2) var<storage, read> qy: array<f32>;
@group(0) @binding(3) var<storage, read> qz: array<f32>;
@group(0) @binding(4) var<storage, read> volumes: array<f32>;
@group(0) @binding(5) var<storage, read_write> particles: array<f32>;

const NEVER = 1e37f;
/// The volume of a dry cell: it is crossed in next to no time, but it can hold a particle that has no way out.
const THINNEST = 1e-12f;
/// On the very top of the grid nothing sinks, not even under recharge.
const JUST_SUBMERGED = 0.999;

struct Particle {
  cell: vec3i,
  /// Its place in the cell's water, from 0 to 1.
  place: vec3f,
}

/// From the record whose first entry is at `first`.
fn readParticle(first: u32) -> Particle {
  let entries = first + vec3u(0u, 1u, 2u) * lanes();
  let places = entries + 3u * lanes();
  return Particle(
    vec3i(vec3f(particles[entries.x], particles[entries.y], particles[entries.z])),
    vec3f(particles[places.x], particles[places.y], particles[places.z]),
  );
}

fn writeParticle(first: u32, particle: Particle) {
  for (var axis = 0u; axis < 3u; axis++) {
    particles[first + axis * lanes()] = f32(particle.cell[axis]);
    particles[first + (3u + axis) * lanes()] = particle.place[axis];
  }
}

fn cellCounts() -> vec3i {
  return vec3i(max(shape(), vec3u(1u)));
}

fn isOutside(cell: vec3i) -> bool {
  return any(cell < vec3i()) || any(cell >= cellCounts());
}

fn volumeAt(c: u32) -> f32 {
  return max(volumes[c], THINNEST);
}

/// For a new particle. Without recharge, the fluxes of dry cells are only rounding errors, and must not steer it.
fn fallToWater(particle: ptr<function, Particle>, lane: u32) {
  while (particle.cell.z > 0 && volumes[inLane(framedIndex(particle.cell), lane)] <= 0.0) {
    particle.cell.z--;
    particle.place.z = JUST_SUBMERGED;
  }
}

fn inFluxTime(time: f32, volume: f32) -> f32 {
  return min(min(time, NEVER * min(volume, 1.0)) / volume, NEVER);
}

/// Through the cell's low faces, and through its high ones.
fn faceFluxes(c: u32) -> mat2x3f {
  let next = c + 4u * steps();
  var fluxes = mat2x3f(qx[c], qy[c], 0.0, qx[next.x], qy[next.y], 0.0);
  if (params.nz > 0u) {
    fluxes[0].z = qz[c];
    fluxes[1].z = qz[next.z];
  }
  return fluxes;
}

/// Moves the particle from the cell `c` into the next, or for `allowed` if that is sooner, and returns the time taken.
/// One that can never leave its cell takes all the time allowed.
fn crossCell(particle: ptr<function, Particle>, c: u32, allowed: f32) -> f32 {
  let fluxes = faceFluxes(c);
  let low = fluxes[0];
  let high = fluxes[1];
  let place = particle.place;
  let velocity = low * (1.0 - place) + high * place;
  let forward = velocity > vec3f();
  let atExit = select(low, high, forward);
  let exits = (sign(atExit) * sign(velocity) > vec3f()) & (abs(velocity) * NEVER > abs(atExit));
  let ratio = select(vec3f(1.0), atExit / velocity, exits);
  let stretch = select(logarithm(ratio.xyzz).xyz / (ratio - 1.0), vec3f(1.0), ratio == vec3f(1.0));
  let times = select(vec3f(NEVER), min(select(-place, 1.0 - place, forward) / velocity * stretch, vec3f(NEVER)), exits);

  let soonest = min(min(times.x, times.y), times.z);
  let time = min(soonest, allowed);
  let isSoonest = times == vec3f(soonest);
  let crosses = vec3<bool>(time < allowed) & isSoonest & !vec3<bool>(false, isSoonest.x, any(isSoonest.xy));
  let exponent = clamp((high - low) * time, vec3f(-1e30), vec3f(80.0));
  let inside = place + velocity * time * vec3f(growth(exponent.xy), growth(exponent.zz).x);
  particle.place = select(saturate(inside), select(vec3f(1.0), vec3f(), forward), crosses);
  particle.cell += select(vec3i(), select(vec3i(-1), vec3i(1), forward), crosses);
  return time;
}
