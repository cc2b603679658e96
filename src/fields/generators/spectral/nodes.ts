/** Where the density is read along one axis, and which of the lattice's waves gets that energy. */
export interface SpectralNode {
  /** In cycles a cell. */
  frequency: number;
  width: number;
  /** The wave that it looks like at the cell centres. Far beyond Nyquist it is `period`, which stands for all alike. */
  slot: number;
  /** The share of its width that a cut keeps. */
  resolved: number;
}

type Sample = Pick<SpectralNode, "frequency" | "width">;

/** Up to here, in cycles a cell, each alias is added to its own wave. */
const nearReach = 1.5;
const farOctaves = 9;
/** The waves next to zero, across whose intervals a narrow density changes too much for one reading. */
const steepWaves = 6;

/** Gauss's rule of two points on each interval between edges, and on its mirror image. */
function mirroredRule(edges: number[]): Sample[] {
  return edges.slice(1).flatMap((high, index) => {
    const width = (high - edges[index]) / 2;
    const frequencies = [-1, 1].map((side) => high - width + (side * width) / Math.sqrt(3));
    return frequencies.flatMap((frequency) => [frequency, -frequency]).map((frequency) => ({ frequency, width }));
  });
}

function doublings(from: number, octaves: number): number[] {
  return Array.from({ length: Math.max(0, Math.ceil(octaves)) + 1 }, (_, octave) => from * 2 ** octave);
}

/**
 * A wave's energy is the density at its wavenumber times the lattice's step. If the period is too short for that step
 * to resolve the density, `isCoarse`, the longest waves take the density's integral over their intervals instead.
 */
export function nodesOf(
  period: number,
  { narrow, wide }: { narrow: number; wide: number },
  isCoarse: boolean,
  shortestInCells: number,
): SpectralNode[] {
  const [step, last] = [1 / period, nearReach * period];
  const integrated = isCoarse ? Math.min(steepWaves, period / 2 - 1) : -1;
  const samples: Sample[] = [];
  if (isCoarse) {
    const octaves = Math.max(1, Math.ceil(Math.log2(step / narrow)) + 1);
    const halfSteps = Array.from({ length: 2 * integrated }, (_, half) => step * (1 + half / 2));
    samples.push(...mirroredRule([0, ...doublings(step / 2 ** (octaves + 1), octaves), ...halfSteps]));
  }
  for (let wave = -last; wave <= last; wave++) {
    const width = Math.abs(wave) === last ? step / 2 : step;
    if (Math.abs(wave) > integrated) samples.push({ frequency: wave * step, width });
  }
  const near = samples.map(({ frequency, width }) => {
    const wave = Math.round(frequency * period);
    const resolved = (1 + Math.sign(period / shortestInCells - Math.abs(wave))) / 2;
    return { frequency, width, slot: (wave + 2 * period) % period, resolved };
  });
  const far = mirroredRule(doublings(nearReach, farOctaves + Math.log2(Math.max(1, wide))));
  return [...near, ...far.map((sample) => ({ ...sample, slot: period, resolved: 0 }))];
}
