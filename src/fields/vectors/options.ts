import * as z from "zod";

export const kinds = ["incompressible", "potential"] as const;
export type Kind = (typeof kinds)[number];

export const methodTitles = { randomization: "Randomization", wavelet: "Fourier-wavelet" };

export const vectorOptionsSchema = z.object({
  kind: z.enum(kinds).default("incompressible"),
  method: z.enum(["randomization", "wavelet"]).default("randomization"),
  spectrum: z.enum(["scenario", "kolmogorov"]).default("scenario"),
  samples: z.int().min(1).max(1_000_000).default(400),
  realization: z.int().min(0).max(1e9).default(0),
});

export type VectorOptions = z.output<typeof vectorOptionsSchema>;

/** Of a map that is written out: each takes up to a minute or so. */
export const mostCells: Record<VectorOptions["method"], number> = { randomization: 2 ** 20, wavelet: 2 ** 17 };
