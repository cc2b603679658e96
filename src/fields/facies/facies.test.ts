import { describe, expect, test } from "vitest";
import { normalCdf } from "../../math/normal.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { devices, largestGap } from "../../testing/devices.ts";
import { solve } from "../../testing/engine.ts";
import { aquifers, average, errorsOff, fieldScenario } from "../../testing/facies.ts";

const grid = { cells: [24, 16], size: [12, 8] };
const covariance = { model: "exponential", variance: 0.5, length: 2 };
const contact = { geometry: "contact", position: 6, deviation: 1 };
const channels = { geometry: "channels", courses: [{ centre: [3, 5], width: 3 }], deviation: 0.4, length: 3 };
const thresholded = { geometry: "thresholded", length: 2 };
const snesim = {
  geometry: "snesim",
  resolution: 16,
  image: { source: "painted", rows: new Array(4).fill(["00111100", "01100110"]).flat() },
};
const every = [
  contact,
  { ...contact, geometry: "inclusion", width: 3 },
  channels,
  snesim,
  thresholded,
  { geometry: "zinnHarvey" },
];

test.each(every)("$geometry is the same on every device, and its shares add up to 1", async (facies) => {
  const solid = { cells: [9, 5, 2], size: [12, 8, 1] };
  const field = { mean: -9, covariance, generator: { method: "kl", modes: 4 }, facies };
  const drawn = [];
  for (const { open } of devices) drawn.push(await aquifers(solid, field, 8, await open()));
  for (const [index, { logK, shares }] of drawn[1].entries()) {
    for (const other of [drawn[0][index], drawn[2][index]]) {
      // Folding magnifies rounding near the contour where it is singular.
      expect(largestGap(other.logK, logK)).toBeLessThan(shares.length ? 2e-5 : 1e-2);
      for (const [material, map] of shares.entries())
        expect(largestGap(other.shares[material], map)).toBeLessThan(1e-5);
    }
    for (const [cell, share] of shares[0]?.entries() ?? []) expect(share + shares[1][cell]).toBeCloseTo(1, 12);
  }
  expect(largestGap(drawn[1][0].logK, drawn[1][1].logK)).toBeGreaterThan(0.1);
});

test.each(["circulant", "kl", "sequential"])(
  "materials drawn by %s are independent, each with its own law",
  async (method) => {
    const materials = [{ mean: -1 }, { mean: 2, covariance: { ...covariance, variance: 2, length: 4 } }];
    const field = {
      mean: 5,
      zones: [{ path: [[11.5, 0.5]], radius: 0.4, shift: 3 }],
      covariance,
      generator: { method, ...(method === "kl" && { modes: 6 }) },
      facies: { ...contact, deviation: 0, materials },
    };
    const maps = (await aquifers({ cells: [12, 1], size: [12, 1] }, field, 2000)).map(({ logK }) => logK);
    const means = [4, 4, 4, 4, 4, 4, 7, 7, 7, 7, 7, 10];
    const products = (a: number, b: number) => maps.map((map) => (map[a] - means[a]) * (map[b] - means[b]));
    for (const cell of [0, 6, 11])
      expect(
        errorsOff(
          maps.map((map) => map[cell]),
          means[cell],
        ),
      ).toBeLessThan(4);
    const expected = [
      [5, 5, 0.5],
      [4, 5, 0.5 * Math.exp(-1 / 2)],
      [6, 6, 2],
      [6, 7, 2 * Math.exp(-1 / 4)],
      [5, 6, 0],
      [0, 6, 0],
    ];
    for (const [a, b, value] of expected) expect(errorsOff(products(a, b), value), `${a}, ${b}`).toBeLessThan(4);
  },
);

describe("level-set channels", () => {
  test.each([
    ["modes", 0.4],
    ["linear", 0.4 * Math.hypot(0.5, 0.5)],
  ])("on the basis %s fill a cell as often as Gaussian banks would", async (basis, deviation) => {
    // The middle column lies half way between two knots.
    const fine = { cells: [9, 160], size: [12, 8] };
    const drawn = await aquifers(fine, { facies: { ...channels, basis } }, 1000);
    for (const row of [45, 50, 56, 104, 112]) {
      const y = (row + 0.5) / 20;
      const chance = normalCdf((y - 2.5) / deviation) * normalCdf((5.5 - y) / deviation);
      expect(
        errorsOff(
          drawn.map(({ shares }) => shares[1][4 + 9 * row]),
          chance,
        ),
        `${y}`,
      ).toBeLessThan(4);
    }
  });

  test("keep their area between parallel banks", async () => {
    for (const { shares } of await aquifers(grid, { facies: { ...channels, banks: "parallel" } }, 8))
      expect(average(shares[1])).toBeCloseTo(3 / 8, 5);
  });

  test("are pinched off where their banks cross, with a warning", async () => {
    const facies = { ...channels, courses: [{ centre: [4], width: 0.5 }] };
    const drawn = await aquifers(grid, { facies }, 400);
    const isShut = (map: Float64Array) => map.every((share, cell) => cell % 24 !== 12 || share === 0);
    expect(Math.min(...drawn.map(({ shares }) => Math.min(...shares[1])))).toBe(0);
    expect(
      errorsOff(
        drawn.map(({ shares }) => Number(isShut(shares[1]))),
        normalCdf(-0.5 / (0.4 * Math.SQRT2)),
      ),
    ).toBeLessThan(4);
    expect((await solve(fieldScenario(grid, { facies }))).warnings.join()).toContain("would cross along about 18.8%");
  });

  // Wei's nodes are 0, l, 2l, … up to 1, each of weight l: the centres of cells of that width.
  const nodes = (lengths: number[]) => {
    const cells = lengths.map((length) => Math.floor(1 / length + 1e-9) + 1);
    return { cells, size: cells.map((count, axis) => count * lengths[axis]) };
  };

  test.each([
    [
      [0.1, 0.4],
      [1.111681, 0.750662, 0.517555, 0.337901, 0.189272, 0.071924],
    ],
    [
      [0.2, 0.2],
      [1.176697, 0.820661, 0.566938, 0.378454, 0.248267, 0.123347],
    ],
  ])("have the published tails for lengths %j", async (lengths, tails) => {
    const own = { model: "gaussian", variance: 2, length: lengths.map((length) => Math.SQRT2 * length) };
    const materials = tails.map((_, index) => ({ modes: 5 * (index + 1) }));
    const facies = { ...channels, courses: [{ centre: [0.5], width: 0.2 }], modes: 2, materials };
    const { diagnostics } = await solve(
      fieldScenario(nodes(lengths), { covariance: own, generator: { method: "kl" }, facies }),
    );
    expect(
      largestGap(diagnostics.field?.materials?.map((material) => Number(material?.tail)) ?? [], tails),
    ).toBeLessThan(1e-6);
  });

  test.each([
    [5, 0.853727],
    [10, 0.477141],
    [15, 0.210844],
  ])("have the published tail after %d modes of a bank", async (modes, tail) => {
    const facies = {
      ...channels,
      courses: [{ centre: [0.5], width: 0.2 }],
      deviation: Math.sqrt(1.5),
      length: Math.SQRT2 * 0.05,
      modes,
    };
    const { diagnostics } = await solve(fieldScenario(nodes([0.05, 0.5]), { facies }));
    expect(Math.abs(Number(diagnostics.field?.banks?.tail) - tail)).toBeLessThan(1e-6);
  });
});

describe("thresholded facies", () => {
  test.each([{ method: "circulant" }, { method: "kl", modes: 3 }])(
    "keep their proportions by $method",
    async (generator) => {
      const facies = { ...thresholded, proportions: [1, 6, 3], materials: [{}, {}, {}] };
      const drawn = await aquifers(grid, { generator, facies }, 1000);
      for (const [material, share] of [0.1, 0.6, 0.3].entries())
        expect(
          errorsOff(
            drawn.map(({ shares }) => average(shares[material])),
            share,
          ),
        ).toBeLessThan(4);
    },
  );

  test("agree at two places as often as Sheppard's formula says", async () => {
    const drawn = await aquifers(grid, { facies: thresholded }, 1000);
    for (const lag of [1, 3, 6]) {
      const agreements = drawn.map(({ shares: [map] }) => Number(map[100] === map[100 + lag]));
      expect(errorsOff(agreements, 0.5 + Math.asin(Math.exp(-((lag / 4) ** 2))) / Math.PI)).toBeLessThan(4);
    }
  });
});

describe("levels", () => {
  test.each(every)("of $geometry draw one aquifer", async (facies) => {
    const { diagnostics } = await solve({
      grid: { cells: [32, 32], size: [12, 8] },
      field: { covariance: { ...covariance, model: "gaussian" }, facies },
      outputs: {
        patch: {
          quantity: "logK",
          over: [
            [3, 2],
            [6, 4],
          ],
        },
      },
      estimator: { method: "mlmc", target: "patch", tolerance: 0.2 },
    });
    const finest = diagnostics.multilevel?.levels.at(-1);
    expect(Number(finest?.correction?.variance)).toBeLessThan(0.2 * Number(finest?.variance));
  });
});

describe("what cannot be honoured is refused", () => {
  const kl = { method: "kl", modes: 2 };
  test.each([
    [{ covariance, data: [{ at: [1, 1], value: 0 }], facies: contact }, "field.data: boreholes cannot be honoured"],
    [{ facies: { ...contact, deviation: 3.5 } }, "field.facies.deviation: a uniform position"],
    [{ facies: { ...contact, geometry: "inclusion", width: 4, deviation: 2.4 } }, "use less than 2.309"],
    [{ facies: { ...contact, law: "gaussian", deviation: 13 } }, "field.facies.deviation: must be at most 12"],
    [{ facies: { ...contact, position: 13 } }, "field.facies.position: must be from 0 to 12"],
    [{ facies: { ...contact, axis: "z" } }, "field.facies.axis"],
    [{ facies: { ...contact, materials: [{ modes: 3 }, {}] } }, "field.facies.materials[0].modes: needs the generator"],
    [
      { covariance, generator: kl, facies: { ...contact, materials: [{}, { modes: 999 }] } },
      "field.facies.materials[1].modes: must be at most 384",
    ],
    [{ facies: { ...contact, materials: [{ mean: -30 }, { mean: 30 }] } }, "their means span 60"],
    [
      { facies: { ...channels, courses: [{ centre: [3], width: 1, material: 2 }] } },
      "field.facies.courses[0].material",
    ],
    [{ facies: { ...thresholded, proportions: [1, 2, 3] } }, "field.facies.proportions"],
    [{ facies: { ...thresholded, length: [1, 2, 3] } }, "field.facies.length"],
    [{ generator: { ...kl, inputs: "uniform" }, facies: thresholded }, 'field.generator.inputs: must be "gaussian"'],
    [{ facies: { geometry: "zinnHarvey" } }, "field.covariance"],
    [
      { facies: { ...snesim, image: { source: "painted", rows: new Array(8).fill("00000002") } } },
      "field.facies.image.rows[0]",
    ],
    [{ facies: { ...snesim, resolution: 2048 } }, "field.facies.resolution"],
    [{ facies: { ...snesim, beds: 2 } }, "field.facies.beds"],
  ])("%j", (field, message) => {
    expect(() => parseScenario(fieldScenario(grid, field))).toThrow(message);
  });

  test.each([
    [{ facies: snesim }, { method: "tensor" }, "a discrete choice at every pixel"],
    [{ generator: kl, facies: thresholded }, { method: "smolyak" }, "not continuous in the weights"],
    [
      { covariance, generator: kl, facies: { geometry: "zinnHarvey" } },
      { method: "tensor" },
      "estimator.points: leans",
    ],
    [{ facies: thresholded }, { method: "stroud" }, "collocation needs a field of a few modes"],
    [{ facies: channels }, { method: "smolyak", interfacePoints: 4 }, "estimator.interfacePoints"],
  ])("%j by %j", (field, estimator, message) => {
    expect(() => parseScenario({ ...fieldScenario(grid, field), estimator })).toThrow(message);
  });
});
