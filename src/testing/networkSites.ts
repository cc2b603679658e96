export const field = { mean: -3, covariance: { model: "exponential", length: 3 } };

/** For a plane of 18 by 9. */
export const stresses = {
  thickness: 4,
  recharge: 0.001,
  boundaries: { west: { head: 1002 }, east: { head: 1000, leakance: 0.05 }, north: { flux: 0.002 } },
  wells: [
    { at: [7, 4], rate: -0.1 },
    { at: [13, 2], head: 999, radius: 0.05 },
  ],
  rivers: [
    {
      path: [
        [1, 8],
        [17, 5],
      ],
      stage: [1002, 1001],
      conductance: 0.02,
    },
  ],
};

/** Small steady aquifers that have every kind of link between them. */
export const sites = {
  "a plane with every kind of stress": {
    grid: { cells: [9, 6], size: [18, 9] },
    model: {
      ...stresses,
      rechargeAreas: [
        {
          over: [
            [2, 2],
            [5, 6],
          ],
          rate: 0.01,
        },
      ],
    },
    outputs: {
      held: { quantity: "wellRate", well: 1 },
      rated: { quantity: "wellRate", well: 0 },
      river: {
        quantity: "riverLeakage",
        over: [
          [0, 0],
          [9, 9],
        ],
      },
      east: { quantity: "discharge", side: "east" },
      area: {
        quantity: "head",
        over: [
          [2, 2],
          [9, 7],
        ],
      },
      flux: { quantity: "darcyFlux", axis: "y" },
    },
  },
  "a block": {
    grid: { cells: [5, 4, 3], size: [10, 6, 3] },
    model: { verticalRatio: 0.2, recharge: 0.01, boundaries: { south: { head: 1 }, bottom: { head: 0 } } },
    outputs: { head: { quantity: "head" }, flux: { quantity: "darcyFlux", axis: "z" } },
  },
  "a sealed box": {
    grid: { cells: [7, 5], size: [7, 5] },
    model: {
      wells: [
        { at: [1, 1], rate: 1 },
        { at: [6, 4], rate: -1 },
      ],
    },
    outputs: { head: { quantity: "head" }, flux: { quantity: "darcyFlux" } },
  },
};
