// include lanes.wgsl

struct Params { packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, count: u32, perRow: u32 }

@group(0) @binding(1) var<storage, read> particles: array<f32>;
@group(0) @binding(2) var<storage, read_write> partials: array<f32>;
@group(0) @binding(3) var<storage, read> totals: array<f32>;
@group(0) @binding(4) var<storage, read_write> values: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read> volumes: array<f32>;
@group(0) @binding(6) var<storage, read> capacities: array<f32>;

// As in walk.wgsl.
const MASS = 6u;
const JUMP = 11u;
const PARTICLE = 12u;

@compute @workgroup_size(64)
fn particleMasses(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id) / 4u);
  let lane = id.x % (4u * params.packs);
  let first = row * params.perRow;
  if (first >= params.count) { return; }
  for (var account = 0u; account < 5u; account++) {
    var sum = 0.0;
    for (var k = first; k < min(params.count, first + params.perRow); k++) {
      sum += particles[inLane(PARTICLE * k + MASS + account, lane)];
    }
    partials[inLane(5u * row + account, lane)] = sum;
  }
}

/// Atomics are integers: the first dispatch counts whole shares of the total, and the second turns them into masses.
@compute @workgroup_size(64)
fn deposit(@builtin(global_invocation_id) id: vec3u) {
  let index = entryOf(flatIndex(id) / 4u);
  let lane = id.x % (4u * params.packs);
  let share = totals[lane] / 2147483648.0;
  if (params.counter == 0u && index < params.count) {
    let first = inLane(PARTICLE * index, lane);
    let mass = particles[inLane(MASS, first)];
    if (mass <= 0.0) { return; }
    let c = framedIndex(vec3i(vec3f(particles[first], particles[inLane(1u, first)], particles[inLane(2u, first)])));
    let after = inLane(c, lane);
    let before = inLane(u32(i32(c) - i32(particles[inLane(JUMP, first)])), lane);
    let landed = select(mass, mass * (volumes[after] / volumes[before]), volumes[after] < volumes[before]);
    atomicAdd(&values[after], u32(landed / share + 0.5));
    if (landed < mass) { atomicAdd(&values[before], u32((mass - landed) / share + 0.5)); }
  } else if (params.counter == 1u && inLane(index, lane) < arrayLength(&values)) {
    let c = inLane(index, lane);
    let shares = atomicLoad(&values[c]);
    if (shares > 0u) { atomicStore(&values[c], bitcast<u32>(f32(shares) * share / capacities[c])); }
  }
}
