// A particle is two vectors of doubles: (A, B) and (C, open). `open` is 1, or 0 for a solid, which holds no solute.
// Summing `open` like a solute gives the weight of the open neighbours, so pairs never change as pores clog.

const PARTICLE: usize = 32;

function at(buffer: usize, index: usize): f64 {
  return load<f64>(buffer + 8 * index);
}

function reflect(state: usize, sources: usize, reflections: usize, particles: i32, mirrors: i32): void {
  for (let mirror: usize = 0; mirror < <usize>mirrors; mirror++) {
    const source = state + PARTICLE * <usize>load<u32>(sources + 4 * mirror);
    const image = state + PARTICLE * (<usize>particles + mirror);
    const rule = reflections + 2 * PARTICLE * mirror;
    const open = v128.load64_splat(source + 24);
    for (let half: usize = 0; half < PARTICLE; half += 16) {
      const signed = f64x2.mul(v128.load(source + half), v128.load(rule + half));
      v128.store(image + half, f64x2.add(signed, f64x2.mul(open, v128.load(rule + PARTICLE + half))));
    }
  }
}

export function stepParticles(
  state: usize,
  next: usize,
  starts: usize,
  neighbours: usize,
  weights: usize,
  sources: usize,
  reflections: usize,
  reaction: usize,
  uptake: usize,
  gain: usize,
  reserve: usize,
  deposit: usize,
  particles: i32,
  mirrors: i32,
  solubility: f64,
  dt: f64,
  counter: i32,
): void {
  for (let step = 0; step < counter; step++) {
    reflect(state, sources, reflections, particles, mirrors);
    for (let p: usize = 0; p < <usize>particles; p++) {
      const own = state + PARTICLE * p;
      const result = next + PARTICLE * p;
      v128.store(result, f64x2.splat(0));
      v128.store(result + 16, f64x2.splat(0));
      if (at(own, 3) === 0) continue;

      let reactants = f64x2.splat(0);
      let product = f64x2.splat(0);
      const end = <usize>load<u32>(starts + 4 * p + 4);
      for (let pair = <usize>load<u32>(starts + 4 * p); pair < end; pair++) {
        const other = state + PARTICLE * <usize>load<u32>(neighbours + 4 * pair);
        const weight = v128.load64_splat(weights + 8 * pair);
        reactants = f64x2.add(reactants, f64x2.mul(weight, v128.load(other)));
        product = f64x2.add(product, f64x2.mul(weight, v128.load(other + 16)));
      }

      const kept = 1 - dt * f64x2.extract_lane(product, 1);
      const made = at(reaction, p) * at(own, 0) * at(own, 1);
      store<f64>(result, kept * at(own, 0) + dt * (f64x2.extract_lane(reactants, 0) - made));
      store<f64>(result + 8, kept * at(own, 1) + dt * (f64x2.extract_lane(reactants, 1) - made));
      let c = kept * at(own, 2) + dt * (f64x2.extract_lane(product, 0) + made);
      const rate = dt * at(uptake, p);
      if (rate > 0) {
        // Implicit, so that a fast surface does not shorten the step. No more dissolves than there is.
        const taken = max(((c - solubility) * rate) / (1 + rate), -(at(deposit, p) + at(reserve, p)) / at(gain, p));
        c -= taken;
        store<f64>(deposit + 8 * p, at(deposit, p) + at(gain, p) * taken);
      }
      store<f64>(result + 16, c);
      store<f64>(result + 24, 1);
    }
    memory.copy(state, next, PARTICLE * <usize>particles);
  }
}
