interface TridiagonalEigen {
  /** In descending order. */
  values: number[];
  /** The components asked for of each unit eigenvector. */
  vectors: Float64Array[];
}

/**
 * Eigenpairs of a symmetric tridiagonal matrix by implicit QR steps with Wilkinson's shift.
 * The cost is quadratic in the size, times the number of components asked for.
 */
export function tridiagonalEigen(diagonal: number[], offDiagonal: number[], components: number[]): TridiagonalEigen {
  const d = Float64Array.from(diagonal);
  const e = Float64Array.from(offDiagonal);
  const vectors = diagonal.map(() => new Float64Array(components.length));
  components.forEach((component, at) => {
    vectors[component][at] = 1;
  });
  const isNegligible = (k: number): boolean => Math.abs(e[k]) <= Number.EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1]));

  for (let last = d.length - 1, steps = 0; last > 0; ) {
    let first = last;
    while (first > 0 && !isNegligible(first - 1)) first--;
    if (first === last) last--;
    else if (++steps > 30 * d.length) throw new Error("The tridiagonal eigenvalue iteration did not converge");
    else chaseBulge(d, e, vectors, first, last);
  }
  const order = diagonal.map((_, k) => k).sort((a, b) => d[b] - d[a]);
  return { values: order.map((k) => d[k]), vectors: order.map((k) => vectors[k]) };
}

function chaseBulge(d: Float64Array, e: Float64Array, vectors: Float64Array[], first: number, last: number): void {
  const halfGap = (d[last - 1] - d[last]) / 2;
  const shift = d[last] - e[last - 1] ** 2 / (halfGap + (halfGap < 0 ? -1 : 1) * Math.hypot(halfGap, e[last - 1]));
  let kept = d[first] - shift;
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const radius = Math.sqrt(kept * kept + bulge * bulge);
    const cos = radius > 0 ? kept / radius : 1;
    const sin = radius > 0 ? bulge / radius : 0;
    if (k > first) e[k - 1] = radius;
    const mixed = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
    d[k] += sin * mixed;
    d[k + 1] -= sin * mixed;
    e[k] = cos * mixed - e[k];
    kept = e[k];
    if (k + 1 < last) {
      bulge = sin * e[k + 1];
      e[k + 1] *= cos;
    }
    rotate(vectors[k], vectors[k + 1], cos, sin);
  }
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const fromA = a[i];
    const fromB = b[i];
    a[i] = cos * fromA + sin * fromB;
    b[i] = cos * fromB - sin * fromA;
  }
}
