const sources: Record<string, string | undefined> = {
  moments: "moment equations",
  galerkin: "stochastic Galerkin",
  boundaryElements: "boundary elements",
  cdfEquation: "the CDF equation",
};

/** What an equation-based result is "from", since a count of its solves tells little. Undefined for other methods. */
export function equationsInWords({ method }: { method: string }): string | undefined {
  return sources[method];
}
