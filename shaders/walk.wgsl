// The random walk: Pollock's exact advection, then a random jump, both in flux time.
// include jump.wgsl
// include random.wgsl

struct Params {
  packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, seedLow: u32, seedHigh: u32,
  count: u32, interval: u32, start: f32, stop: f32, decay: f32,
}
struct Birth { i: f32, j: f32, k: f32, x: f32, y: f32, z: f32, time: f32, mass: f32, side: f32 }
struct Masses { held: f32, entered: f32, left: f32, pumped: f32, decayed: f32 }

@group(0) @binding(7) var<storage, read> sinks: array<f32>;
@group(0) @binding(8) var<storage, read> births: array<Birth>;

// After a particle's position.
const MASS = 6u;
const JUMP = 11u;
const PARTICLE = 12u;

const MOST_STEPS = 1u << 20u;
/// A particle with less of its mass left loses the rest at once.
const SPENT = 1e-7;

fn loseMass(masses: ptr<function, Masses>, sink: f32, decay: f32, time: f32) {
  let rate = sink + decay;
  let kept = masses.held - masses.held * rate * time * growth(vec2f(-rate * time)).x;
  let held = select(0.0, kept, kept > SPENT * masses.entered);
  let pumped = (masses.held - held) * quotient(vec4f(sink), vec4f(rate)).x;
  masses.pumped += pumped;
  masses.decayed += masses.held - held - pumped;
  masses.held = held;
}

fn massAtBirth(birth: Birth, c: u32) -> f32 {
  let q = faceFluxes(c);
  let inflows = array(1.0, q[0].x, -q[1].x, q[0].y, -q[1].y, q[0].z, -q[1].z);
  return birth.mass * max(inflows[u32(birth.side)], 0.0);
}

@compute @workgroup_size(64)
fn walk(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id) / lanes();
  let lane = flatIndex(id) % lanes();
  if (index >= params.count || births[index].time > params.stop) { return; }
  let birth = births[index];
  let first = inLane(PARTICLE * index, lane);
  var particle = readParticle(first);
  var accounts: array<f32, 5>;
  for (var k = 0u; k < 5u; k++) {
    accounts[k] = particles[inLane(MASS + k, first)];
  }
  var masses = Masses(accounts[0], accounts[1], accounts[2], accounts[3], accounts[4]);
  var shift = particles[inLane(JUMP, first)];
  if (birth.time > params.start || params.interval == 0u) {
    particle = Particle(vec3i(vec3f(birth.i, birth.j, birth.k)), vec3f(birth.x, birth.y, birth.z));
    let mass = massAtBirth(birth, inLane(framedIndex(particle.cell), lane));
    masses = Masses(mass, mass, 0.0, 0.0, 0.0);
    fallToWater(&particle, lane);
  }

  var remaining = params.stop - max(params.start, birth.time);
  var noise = vec4f();
  for (var step = 0u; step < MOST_STEPS && remaining > 0.0 && masses.held > 0.0; step++) {
    // Four normal numbers serve two steps in a plane, and one in a solid.
    if (params.nz > 0u || (step & 1u) == 0u) {
      let counter = Words(vec4u(index), vec4u(step), vec4u(params.counter + lane), vec4u(2u + params.interval));
      noise = transpose(normalsOf(counter, params.seedLow, params.seedHigh))[0];
    } else {
      noise = noise.zwxy;
    }
    let c = inLane(framedIndex(particle.cell), lane);
    let volume = volumeAt(c);
    let allowed = inFluxTime(remaining, volume);
    let tensor = tensorAt(particle, lane);
    let time = crossCell(&particle, c, min(allowed, 1.0 / paceOf(tensor)));
    remaining = select(0.0, remaining - time * volume, time < allowed);
    loseMass(&masses, sinks[c], volume * params.decay, time);
    if (isOutside(particle.cell)) {
      masses.left += masses.held;
      masses.held = 0.0;
    } else {
      shift = jump(&particle, tensor, time, noise.xyz);
    }
  }

  writeParticle(first, particle);
  accounts = array(masses.held, masses.entered, masses.left, masses.pumped, masses.decayed);
  for (var k = 0u; k < 5u; k++) {
    particles[inLane(MASS + k, first)] = accounts[k];
  }
  particles[inLane(JUMP, first)] = shift;
}
