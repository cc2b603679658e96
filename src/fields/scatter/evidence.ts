import type { Evidence } from "../evidence/evidence.ts";
import { EvidenceTally, semivariance } from "../evidence/tallies.ts";
import type { ScatteredField } from "./scatter.ts";

const bins = 10;
/** Pairs are taken among so many nodes: half from the first, which lie far apart, and half from the last. */
const pairedNodes = 120;

interface Bin {
  pairs: number[];
  lag: number;
  target: number;
}

/** Pairs by distance, without the few longest. A bin's target is the mean of its own pairs', so it needs no isotropy. */
function binsOf({ nodes, covariance }: ScatteredField): Bin[] {
  const paired = [...nodes.keys()].filter((node) => Math.min(node, nodes.length - 1 - node) < pairedNodes / 2);
  const pairs = paired.flatMap((first, index) =>
    paired.slice(0, index).map((second) => {
      const [a, b] = [nodes[first], nodes[second]];
      const lag = Math.hypot(...a.at.map((position, axis) => position - b.at[axis]));
      return { first, second, lag, target: (a.variance + b.variance) / 2 - covariance.between(a, b) };
    }),
  );
  const lags = pairs.map(({ lag }) => lag);
  const reach = Math.max(...lags) * (paired.length > 30 ? 0.6 : 1);
  return Array.from({ length: bins }, (_, bin) =>
    pairs.filter(({ lag }) => Math.ceil((lag / reach) * bins) === bin + 1),
  )
    .filter(({ length }) => length > 0)
    .map((members) => ({
      pairs: members.flatMap(({ first, second }) => [first, second]),
      lag: members.reduce((sum, { lag }) => sum + lag, 0) / members.length,
      target: members.reduce((sum, { target }) => sum + target, 0) / members.length,
    }));
}

export function evidenceOf(field: ScatteredField, samples: number, setUpSeconds: number): Evidence {
  const binned = binsOf(field);
  const [lags, target] = [binned.map(({ lag }) => lag), binned.map((bin) => bin.target)];
  const tally = new EvidenceTally(binned.length > 0 ? [{ direction: "all directions", lags, target }] : []);
  let milliseconds = 0;
  for (let sample = 0; sample < samples; sample++) {
    const start = performance.now();
    const scores = field.sampler.draw(sample);
    milliseconds += performance.now() - start;
    const values = field.valuesOf(scores);
    tally.add(scores, [binned.map(({ pairs }) => semivariance(values, pairs))]);
  }
  return tally.evidence({
    title: "Conditional rejection",
    statedLoss: 1 - field.departures.keptVariance,
    covarianceError: field.departures.covarianceError,
    setUpSeconds,
    secondsPerSample: milliseconds / 1000 / samples,
    warnings: field.warnings,
  });
}
