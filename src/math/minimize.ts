export interface Bounds {
  low: number;
  high: number;
  /** The size of a first move that changes the objective noticeably. */
  step: number;
}

interface Vertex {
  at: number[];
  value: number;
}

interface Minimum extends Vertex {
  converged: boolean;
}

interface Search {
  bounds: Bounds[];
  /** A change of the objective that does not matter. */
  tolerance: number;
  /** How many of the best starts are followed downhill. */
  descents: number;
}

type Probe = (at: number[]) => Vertex;

const byValue = (a: Vertex, b: Vertex): number => a.value - b.value || 0;

/**
 * The least value of a function of a few bounded parameters, by Nelder and Mead's simplex from the best of many starts.
 * The objective may be infinite where it has no value. A parameter that is as good at a bound is put exactly on it.
 */
export function minimize(objective: (at: number[]) => number, starts: number[][], search: Search): Minimum {
  const probe: Probe = (wanted) => {
    const at = search.bounds.map(({ low, high }, k) => Math.min(high, Math.max(low, wanted[k])));
    return { at, value: objective(at) };
  };
  const leading = starts.map(probe).sort(byValue).slice(0, search.descents);
  let [best] = leading.map((start) => descendUntilSettled(probe, start, search)).sort(byValue);
  for (const [k, { low, high }] of search.bounds.entries()) {
    const nearer = best.at[k] - low < high - best.at[k] ? low : high;
    if (!Number.isFinite(nearer)) continue;
    const onBound = probe(best.at.with(k, nearer));
    if (onBound.value <= best.value + search.tolerance) best = { ...best, ...onBound };
  }
  return best;
}

/** A simplex can flatten against a bound or stall in a valley, so only a fresh one that gains nothing is believed. */
function descendUntilSettled(probe: Probe, start: Vertex, search: Search): Minimum {
  if (start.value === Infinity) return { ...start, converged: false };
  let best = descend(probe, start, search, 1);
  for (let restart = 0; restart < 6; restart++) {
    const next = descend(probe, best, search, 0.2);
    if (next.converged && best.value - next.value <= 10 * search.tolerance) return next;
    best = next;
  }
  return { ...best, converged: false };
}

function descend(probe: Probe, start: Vertex, { bounds, tolerance }: Search, scale: number): Minimum {
  const n = bounds.length;
  const corners = bounds.map(({ high, step }, k) => {
    const move = start.at[k] + scale * step <= high ? scale * step : -scale * step;
    return probe(start.at.with(k, start.at[k] + move));
  });
  let simplex = [start, ...corners].sort(byValue);
  for (let iteration = 0; iteration < 200 * n; iteration++) {
    const [best, worst] = [simplex[0], simplex[n]];
    const isSmall = simplex.every(({ at }) => at.every((x, k) => Math.abs(x - best.at[k]) < 0.05 * bounds[k].step));
    if (isSmall && worst.value - best.value <= tolerance) return { ...best, converged: true };
    const better = replacement(probe, simplex);
    const halfway = ({ at }: Vertex): Vertex => probe(at.map((x, k) => (x + best.at[k]) / 2));
    simplex = (better ? simplex.with(n, better) : [best, ...simplex.slice(1).map(halfway)]).sort(byValue);
  }
  return { ...simplex[0], converged: false };
}

/** A better vertex than the worst, on the line from it through the centre of the others. */
function replacement(probe: Probe, simplex: Vertex[]): Vertex | undefined {
  const n = simplex.length - 1;
  const worst = simplex[n];
  const centre = worst.at.map((_, k) => simplex.slice(0, n).reduce((sum, { at }) => sum + at[k], 0) / n);
  const along = (reach: number): Vertex => probe(centre.map((x, k) => x + reach * (x - worst.at[k])));
  const reflected = along(1);
  if (reflected.value < simplex[0].value) return [reflected, along(2)].sort(byValue)[0];
  if (reflected.value < simplex[n - 1].value) return reflected;
  const contracted = along(reflected.value < worst.value ? 0.5 : -0.5);
  return contracted.value < Math.min(reflected.value, worst.value) ? contracted : undefined;
}
