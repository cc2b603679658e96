/** 1 − Φ(x) by Laplace's continued fraction, for x of 3 or more. */
function upperTail(x: number): number {
  let fraction = x;
  for (let k = 60; k > 0; k--) fraction = x + k / fraction;
  return Math.exp((-x * x) / 2) / (Math.sqrt(2 * Math.PI) * fraction);
}

/** Φ(x), by a series whose terms all have one sign. In the tails its rounding would outweigh the value, and make Φ fall. */
export function normalCdf(x: number): number {
  if (Math.abs(x) >= 3) return x < 0 ? upperTail(-x) : 1 - upperTail(x);
  let sum = x;
  for (let k = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
    term *= (x * x) / (2 * k + 1);
    sum += term;
  }
  return 0.5 + (sum * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

/** Φ⁻¹(p) by bisection, for p no nearer to 0 or 1 than about 1e-12. */
export function normalQuantile(probability: number): number {
  let middle = 0;
  for (let step = 4; step > 1e-15; step /= 2) middle += step * Math.sign(probability - normalCdf(middle));
  return middle;
}

const centre = {
  above: [
    -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716, 2.506628277459239,
  ],
  below: [-54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1],
};
const tail = {
  above: [
    -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
    2.938163982698783,
  ],
  below: [0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1],
};

function polynomial(coefficients: number[], x: number): number {
  let sum = 0;
  for (let k = 0; k < coefficients.length; k++) sum = sum * x + coefficients[k];
  return sum;
}

/** Φ⁻¹(p) by Acklam's rational functions, to 1.2e-9 of its value. */
export function quickNormalQuantile(probability: number): number {
  const offset = probability - 0.5;
  if (Math.abs(offset) <= 0.47575)
    return (offset * polynomial(centre.above, offset * offset)) / polynomial(centre.below, offset * offset);
  const root = Math.sqrt(-2 * Math.log(Math.min(probability, 1 - probability)));
  return (-Math.sign(offset) * polynomial(tail.above, root)) / polynomial(tail.below, root);
}
