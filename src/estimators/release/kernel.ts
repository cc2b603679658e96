import { addScaled, dot } from "../../math/vectors.ts";
import type { Kernel, Move } from "../posterior/chains/driver.ts";
import type { Stream } from "../posterior/chains/stream.ts";
import { accelerationOf, highestFrequency } from "./acceleration.ts";
import type { Energy, Level, Mode } from "./energy.ts";
import type { ReleaseOptions } from "./options.ts";

/** The paper tunes to a rejection of 30 to 35%. */
const acceptance = 0.675;

/** R-hat can only tell chains apart that start further apart than the posterior is wide. */
export function startOf(energy: Energy, mode: Mode, stream: Stream): Level {
  const offset = mode.factor.backward(stream.normals(mode.at.length));
  for (let spread = 1.5; spread > 0.01; spread /= 2) {
    const start = energy(mode.at.map((q, i) => q + spread * offset[i]));
    if (start.value - mode.value < 4 * offset.length) return start;
  }
  return mode;
}

/** Generalised hybrid Monte Carlo: leapfrog steps of dq/dτ = A·p, dp/dτ = −Aᵀ·∇H, and a Metropolis test. */
export function hybridKernel(energy: Energy, mode: Mode, options: ReleaseOptions): Kernel<Level> {
  const { leapfrogs, jitter, stepSize } = options;
  const acceleration = accelerationOf(options.acceleration, mode);

  function move(state: Level, stream: Stream, usualStep: number): Move<Level> {
    const step = usualStep * (1 + jitter * (2 * stream.uniform() - 1));
    const momentum = stream.normals(state.at.length);
    const total = ({ value }: Level): number => value + dot(momentum, momentum) / 2;
    const before = total(state);
    let proposal = state;
    addScaled(momentum, -step / 2, acceleration.transposed(state.gradient));
    for (let left = leapfrogs; left > 0 && Number.isFinite(proposal.value); left--) {
      const at = proposal.at.slice();
      addScaled(at, step, acceleration.apply(momentum));
      proposal = energy(at);
      addScaled(momentum, left > 1 ? -step : -step / 2, acceleration.transposed(proposal.gradient));
    }
    const isAccepted = stream.accepts(before - total(proposal));
    return { state: isAccepted ? proposal : state, isAccepted };
  }

  return {
    // From below, since resonance makes some larger steps look as good.
    tuning: stepSize ? { first: stepSize } : { first: 0.3 / highestFrequency(acceleration, mode), acceptance },
    advance: async (states, streams, { step }) => states.map((state, chain) => move(state, streams[chain], step)),
  };
}
