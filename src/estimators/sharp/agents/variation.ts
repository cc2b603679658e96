import type { Agent } from "../consensus.ts";
import type { Lattice } from "../lattice.ts";
import { plus } from "../maps.ts";

const sweeps = 12;

/**
 * The proximal map of strength·Σ|Du|, by projected gradients on its dual (Chambolle 2004). Each call goes on from the
 * last one's dual, so it becomes exact as its input comes to rest.
 */
export function variationAgent(lattice: Lattice, strength: number): Agent {
  const rate = 1.9 / lattice.axes.reduce((sum, { scale }) => sum + 4 * scale ** 2, 0);
  let dual: Float64Array = new Float64Array(lattice.cells * lattice.axes.length);
  return (map) => {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const moved = plus(dual, rate, lattice.slopes(plus(map, -1, lattice.gather(dual))));
      dual = plus(moved, -1, lattice.shrink(moved, strength));
    }
    return plus(map, -1, lattice.gather(dual));
  };
}
