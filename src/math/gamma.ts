/** B₂ₖ / (2k·(2k − 1)), from the Bernoulli numbers. */
const stirlingSeries = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** ln Γ(x) for x > 0: Stirling's series, once Γ(x + 1) = x·Γ(x) has made x large enough for it. */
export function logGamma(x: number): number {
  let z = x;
  let product = 1;
  for (; z < 10; z++) product *= z;
  const series = stirlingSeries.reduceRight((sum, coefficient) => sum / (z * z) + coefficient) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}
