import * as z from "zod";
import { scaledBesselK } from "../../math/bessel.ts";
import { logGamma } from "../../math/gamma.ts";
import { tabulate } from "../../math/tabulate.ts";
import { type Correlation, defineCovarianceModel, firstFallTo, practicalCorrelation, radial } from "./model.ts";

/** Beyond this many lengths ρ underflows, at any smoothness allowed. */
const farthest = 900;

function maternCorrelation(smoothness: number): Correlation {
  const logFactor = (1 - smoothness) * Math.LN2 - logGamma(smoothness);
  // 1 − ρ is of the order of h^(2ν), or h² if that is larger, so nearer than this ρ rounds to 1.
  const nearest = 1e-9 ** (1 / Math.min(smoothness, 1));
  // As a function of ln h, ln ρ + h is smooth and gentle, even at the cusp of a rough field.
  const logScaled = tabulate(
    (logH) => logFactor + Math.log(Math.exp(logH) ** smoothness * scaledBesselK(smoothness, Math.exp(logH))),
    Math.log(nearest),
    0.5,
  );
  return radial((h) => {
    if (h <= nearest) return 1;
    return h < farthest ? Math.min(1, Math.exp(logScaled(Math.log(h)) - h)) : 0;
  });
}

export const matern = defineCovarianceModel({
  name: "matern",
  title: "Matérn",
  description: "As rough or as smooth as you choose.",
  formula: "\\frac{2^{1-\\nu}}{\\Gamma(\\nu)} h^\\nu K_\\nu(h)",
  options: {
    smoothness: z
      .number()
      .min(0.1)
      .max(20)
      .default(1.5)
      .meta({
        title: "Smoothness",
        symbol: "ν",
        description: "0.5 is the exponential model; higher values give smoother fields and wider patches.",
        typical: [0.2, 5],
      }),
  },
  isRadial: true,
  correlation: ({ smoothness }) => maternCorrelation(smoothness),
  integralScale: ({ smoothness }) => Math.sqrt(Math.PI) * Math.exp(logGamma(smoothness + 0.5) - logGamma(smoothness)),
  practicalRange: ({ smoothness }) => firstFallTo(maternCorrelation(smoothness), practicalCorrelation),
});
