import { cellIn } from "./frame";
import { add, get, LANES, put, REAL, splat, VECTOR } from "./vector";
import { JUMP, MASS, PARTICLE } from "./walk";

export function particleMasses(particles: usize, partials: usize, count: i32, perRow: i32): void {
  for (let first = 0, sums = partials; first < count; first += perRow, sums += 5 * VECTOR) {
    for (let account: usize = 0; account < 5 * VECTOR; account += VECTOR) {
      let sum = splat(0);
      for (let k = first; k < min(count, first + perRow); k++)
        sum = add(sum, get(particles + MASS + account, <usize>k * PARTICLE));
      put(sums, account, sum);
    }
  }
}

function addShares(to: usize, shares: real): void {
  store<u32>(to, load<u32>(to) + <u32>(shares + 0.5));
}

/** Counts whole shares of the total, as the WGSL kernel must: sums of them do not round. */
export function deposit(
  particles: usize,
  totals: usize,
  capacities: usize,
  volumes: usize,
  values: usize,
  nx: i32,
  ny: i32,
  nz: i32,
  count: i32,
): void {
  for (let lane: usize = 0; lane < <usize>LANES * REAL; lane += REAL) {
    const share = load<real>(totals + lane) / 2147483648.0;
    for (let n = 0; n < count; n++) {
      const state = particles + <usize>n * PARTICLE + lane;
      const mass = load<real>(state + MASS);
      if (mass <= 0) continue;
      const i = <i32>load<real>(state);
      const to = cellIn(nx, ny, nz, i, <i32>load<real>(state + VECTOR), <i32>load<real>(state + 2 * VECTOR)) + lane;
      const from = to - <usize>(<i32>load<real>(state + JUMP)) * VECTOR;
      const after = load<real>(volumes + to);
      const before = load<real>(volumes + from);
      const landed = after < before ? mass * (after / before) : mass;
      addShares(values + to, landed / share);
      if (landed < mass) addShares(values + from, (mass - landed) / share);
    }
    for (let c = lane; c < cellIn(nx, ny, nz, nx, ny, nz); c += VECTOR) {
      const shares = load<u32>(values + c);
      if (shares > 0) store<real>(values + c, (<real>shares * share) / load<real>(capacities + c));
    }
  }
}
