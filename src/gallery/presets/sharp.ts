// Both papers measure heads through time, and show their true maps only as pictures. These have steady heads at more
// places, and the values of the twin that each view names, rounded.

import type { Point } from "../../math/grid.ts";
import type { Observation } from "../../models/observations.ts";
import type { Preset } from "../preset.ts";

/** Row by row from the south, each at the middle of its share of a square. */
function onLattice(quantity: "head" | "logK", side: number, error: number, values: number[]): Observation[] {
  const count = Math.sqrt(values.length);
  const along = (index: number): number => (side * (index + 0.5)) / count;
  return values.map((value, index) => {
    const at: Point = [along(index % count), along(Math.floor(index / count))];
    return { quantity, at, value, error };
  });
}

const maps = { logK: { quantity: "logK" }, head: { quantity: "head" } } as const;

// biome-ignore format: tables
const lensValues = {
  heads: [
    19.6745, 18.3459, 17.0485, 15.859, 14.7659, 13.7671, 12.8595, 12.0104, 11.193, 10.3961,
    19.4269, 18.2001, 16.9525, 15.7618, 14.6692, 13.6818, 12.7961, 11.9695, 11.1766, 10.3939,
    19.3554, 18.0612, 16.7836, 15.5695, 14.4572, 13.4989, 12.6699, 11.9087, 11.156, 10.3854,
    19.2997, 17.9111, 16.5625, 15.2719, 14.0935, 13.1594, 12.4783, 11.841, 11.145, 10.3928,
    19.238, 17.7246, 16.2699, 14.8745, 13.4851, 12.5146, 12.2852, 11.8455, 11.2101, 10.4219,
    19.1551, 17.4904, 15.9056, 14.4556, 13.1021, 12.1853, 12.3478, 12.042, 11.4153, 10.5146,
    19.0435, 17.1688, 15.415, 13.8028, 13.3293, 13.0106, 12.7314, 12.4881, 11.9583, 10.7566,
    18.8796, 16.7188, 14.7914, 13.6658, 13.3735, 13.0706, 12.7693, 12.4723, 12.1665, 11.3368,
    18.6319, 15.9923, 14.1347, 13.7546, 13.427, 13.1186, 12.8042, 12.4948, 12.181, 11.4054,
    18.343, 14.9859, 14.2053, 13.8147, 13.4664, 13.1656, 12.8334, 12.5232, 12.188, 10.9627,
  ],
  logK: [
    0.12, -0.07, 0.11, -0.08, -0.07,
    -0.17, -0.04, 0.12, 0.18, 0.13,
    0.02, -0.1, 0.1, 0.06, 0.06,
    0.04, -0.05, 2.16, 2.28, -0.09,
    -0.14, 2.29, 2.37, 2.21, 0.07,
  ],
};

const sharpLenses: Preset = {
  name: "sharp-lenses",
  summary: "Total variation finds the edges of fast lenses, where a smooth inversion of the same data blurs them.",
  scenario: {
    title: "Sharp edges by total variation (after Barajas-Solano 2013)",
    grid: { cells: [30, 30], size: [12, 12] },
    field: {
      facies: { geometry: "thresholded", length: 4, proportions: [0.7, 0.3], materials: [{ mean: 0 }, { mean: 2.3 }] },
    },
    model: { boundaries: { west: { head: 20 }, east: { head: 10 } }, wells: [{ at: [6, 6], rate: -5 }] },
    outputs: maps,
    observations: [...onLattice("head", 12, 0.002, lensValues.heads), ...onLattice("logK", 12, 0.1, lensValues.logK)],
    estimator: { method: "mc", samples: 100 },
  },
  view: { lab: { page: "sharp", sharp: { twin: 1 } } },
};

// biome-ignore format: tables
const channelValues = {
  heads: [
    9.986, 9.816, 9.171, 8.508, 8.424, 8.48, 8.787, 8.994,
    9.974, 9.685, 9.32, 9, 8.478, 8.374, 8.573, 8.933,
    9.972, 9.734, 9.535, 9.368, 9.021, 8.626, 8.673, 8.93,
    9.944, 9.84, 9.738, 9.607, 9.379, 9.127, 8.974, 8.98,
    9.961, 9.857, 9.777, 9.61, 9.46, 9.276, 9.141, 9.044,
    9.945, 9.824, 9.784, 9.749, 9.599, 9.306, 9.117, 9.032,
    10.025, 10.008, 9.971, 9.928, 9.705, 9.297, 9.035, 8.995,
    10.145, 10.178, 10.149, 10.008, 9.644, 9.096, 9.023, 9.025,
  ],
  logK: [
    -9.23, -9.32, -4.43, -9.08, -8.9,
    -9.18, -9.14, -9.23, -9.31, -4.64,
    -4.96, -4.76, -4.66, -4.54, -4.71,
    -4.47, -4.75, -9.1, -9.23, -9.6,
    -9.14, -9.3, -9.32, -9.37, -4.4,
  ],
};

const sharpChannels: Preset = {
  name: "consensus-channels",
  summary: "The data, a denoiser and an autoencoder that has seen channels must agree on one map.",
  scenario: {
    title: "Channels by consensus equilibrium (after Yang 2022)",
    units: { length: "m", time: "s" },
    grid: { cells: [32, 32], size: [450, 450] },
    field: {
      mean: -6.9,
      facies: { geometry: "snesim", resolution: 32, materials: [{ mean: -2.3 }, { mean: 2.3 }] },
    },
    model: {
      boundaries: { west: { head: 10 }, east: { head: 9 } },
      recharge: 1e-8,
      wells: [112.5, 337.5].flatMap((y) => [112.5, 337.5].map((x) => ({ at: [x, y] as Point, head: 8, radius: 0.1 }))),
    },
    outputs: maps,
    observations: [
      ...onLattice("head", 450, 0.01, channelValues.heads),
      ...onLattice("logK", 450, 0.2, channelValues.logK),
    ],
    estimator: { method: "mc", samples: 100 },
  },
  view: { lab: { page: "sharp", sharp: { method: "consensus", geology: true, twin: 2 } } },
};

export const sharpPresets: Preset[] = [sharpLenses, sharpChannels];
