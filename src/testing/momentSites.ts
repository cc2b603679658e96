// Small scenarios that between them have every kind of stress, medium and output that moment equations expand.
const box = [
  [2, 2],
  [9, 6],
];
const river = {
  path: [
    [1, 8],
    [17, 5],
  ],
  stage: [12, 11.5],
  conductance: 0.3,
};
const stressed = {
  recharge: 0.001,
  boundaries: { west: { head: 12 }, east: { head: 10, leakance: 0.5 }, north: { flux: 0.02 }, south: { flux: -0.01 } },
  wells: [
    { at: [7, 4], rate: -0.5 },
    { at: [13, 2], head: 10.2, radius: 0.05 },
  ],
  // The second has lost touch with the aquifer.
  rivers: [
    { ...river, depth: 3 },
    {
      path: [
        [9, 1],
        [15, 1],
      ],
      stage: 15,
      conductance: 0.05,
      depth: 0.5,
    },
  ],
  rechargeAreas: [{ over: box, rate: 0.02 }],
};
const plane = { cells: [9, 6], size: [18, 9] };
const block = { cells: [6, 4, 3], size: [18, 9, 9] };
const outputs = {
  head: { quantity: "head" },
  flux: { quantity: "darcyFlux", axis: "y" },
  meanFlux: { quantity: "darcyFlux", over: box },
  east: { quantity: "discharge", side: "east" },
  held: { quantity: "wellRate", well: 1 },
  river: { quantity: "riverLeakage" },
};
const inBlock = {
  head: outputs.head,
  flux: { quantity: "darcyFlux" },
  upward: { quantity: "darcyFlux", axis: "z" },
  east: outputs.east,
};
const layers = {
  verticalRatio: 0.2,
  boundaries: { west: { head: 8.5 }, east: { head: 7.5 }, north: { flux: 0.005 } },
  rechargeAreas: [{ over: box, rate: 0.05 }],
  wells: [{ at: [10, 4, 4.5], rate: -1 }],
};
const depth = { quantity: "saturatedThickness" };
const recovering = {
  ...stressed,
  wells: [{ ...stressed.wells[0], periods: [{ start: 1, rate: 0 }] }, stressed.wells[1]],
};
const timeTolerance = 0.1;

function at(times: number[], steady: object) {
  return Object.fromEntries(Object.entries(steady).map(([name, output]) => [name, { ...output, times }]));
}

export const momentSites = {
  "a confined plane": { grid: plane, model: { ...stressed, thickness: 4 }, outputs },
  "a sealed box": {
    grid: plane,
    model: {
      wells: [
        { at: [1, 1], rate: 1 },
        { at: [16, 7], rate: -1 },
      ],
    },
    outputs: { head: outputs.head, flux: outputs.flux },
  },
  "a water table": { grid: plane, model: { ...stressed, unconfined: { base: 8 } }, outputs: { ...outputs, depth } },
  "a confined transient": {
    grid: plane,
    model: { ...recovering, thickness: 4, storage: 0.01, initialHead: 11, timeTolerance },
    outputs: at([0, 1, 2], outputs),
  },
  "a transient water table": {
    grid: plane,
    model: { ...recovering, unconfined: { base: 8, specificYield: 0.1 }, storage: 0.01, timeTolerance },
    outputs: at([0, 1, 2], outputs),
  },
  "layers under a water table": { grid: block, model: { ...layers, unconfined: {} }, outputs: { ...inBlock, depth } },
  "a dry top layer": {
    grid: { ...block, size: [18, 9, 15] },
    model: { ...layers, unconfined: {} },
    outputs: inBlock,
  },
  "transient layers": {
    grid: block,
    model: { ...layers, unconfined: { specificYield: 0.1 }, storage: 0.003, timeTolerance },
    outputs: at([3], inBlock),
  },
  "a compressible block": {
    grid: block,
    model: {
      ...layers,
      boundaries: { ...layers.boundaries, top: { head: 9, leakance: 0.01 } },
      porosity: 0.3,
      compressible: { compressibility: 0.05 },
      initialHead: 8,
      timeTolerance,
    },
    outputs: at([1], inBlock),
  },
};
