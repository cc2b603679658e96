// include pollock.wgsl

struct Params {
  packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, count: u32, steps: u32,
  wellI: i32, wellJ: i32, wellK: i32, timeLimit: f32,
}

@group(0) @binding(6) var<storage, read> outlets: array<f32>;
@group(0) @binding(7) var<storage, read_write> arrivals: array<f32>;
@group(0) @binding(8) var<storage, read_write> arrived: array<f32>;

// Fates, as in src/models/groundwater/fates.ts.
const MOVING = 0.0;
const LEFT_GRID = 1.0;
const REACHED_WELL = 2.0;
const STAGNANT = 3.0;
const TIME_LIMIT = 4.0;
const REACHED_RIVER = 5.0;

// After a particle's position.
const CLOCK = 6u;
const FATE = 7u;
const RECORD = 8u;

/// Turns a height in the cell into a height in its water. A particle above the water table is put on it.
fn submerge(particle: ptr<function, Particle>, lane: u32) {
  let volume = volumeAt(inLane(framedIndex(particle.cell), lane));
  if (volume < 1.0) { particle.place.z = min(particle.place.z / volume, JUST_SUBMERGED); }
  fallToWater(particle, lane);
}

/// Follows the particle for at most `steps` cells, advancing the clock, and returns its fate.
fn follow(particle: ptr<function, Particle>, clock: ptr<function, f32>, lane: u32, steps: u32) -> f32 {
  let isLimited = params.timeLimit < NEVER;
  for (var step = 0u; ; step++) {
    if (isOutside(particle.cell)) { return LEFT_GRID; }
    let c = inLane(framedIndex(particle.cell), lane);
    if (outlets[c] > 0.0) { return select(REACHED_WELL, REACHED_RIVER, outlets[c] > 1.0); }
    if (step == steps) { break; }
    let volume = volumeAt(c);
    let allowed = select(NEVER, inFluxTime(params.timeLimit - *clock, volume), isLimited);
    let time = crossCell(particle, c, allowed);
    if (time == allowed) {
      *clock = params.timeLimit;
      return select(STAGNANT, TIME_LIMIT, isLimited);
    }
    *clock += time * volume;
  }
  return MOVING;
}

@compute @workgroup_size(64)
fn track(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id) / lanes();
  let lane = flatIndex(id) % lanes();
  let first = inLane(RECORD * index, lane);
  if (index >= params.count || particles[inLane(FATE, first)] != MOVING) { return; }
  var particle = readParticle(first);
  if (params.counter == 0u) { submerge(&particle, lane); }
  var clock = particles[inLane(CLOCK, first)];
  particles[inLane(FATE, first)] = follow(&particle, &clock, lane, params.steps);
  particles[inLane(CLOCK, first)] = clock;
  writeParticle(first, particle);
}

@compute @workgroup_size(64)
fn timesToWell(@builtin(global_invocation_id) id: vec3u) {
  let index = flatIndex(id) / lanes();
  let lane = flatIndex(id) % lanes();
  if (index >= cellCount()) { return; }
  let row = index / params.nx;
  let start = vec3i(vec3u(index % params.nx, row % params.ny, row / params.ny));
  var particle = Particle(start, vec3f(0.5));
  submerge(&particle, lane);
  var clock = 0.0;
  let fate = follow(&particle, &clock, lane, cellCount());
  let isThere = fate == REACHED_WELL && all(particle.cell == vec3i(params.wellI, params.wellJ, params.wellK));
  arrivals[inLane(framedIndex(start), lane)] = select(NEVER, clock, isThere);
}

@compute @workgroup_size(64)
fn arrivedBy(@builtin(global_invocation_id) id: vec3u) {
  let k = flatIndex(id);
  if (k < params.count * lanes()) { arrived[k] = f32(arrivals[k] <= params.timeLimit); }
}
