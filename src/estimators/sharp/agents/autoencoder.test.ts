import { expect, it } from "vitest";
import { drawField } from "../../../engine/node/drawField.ts";
import { probe } from "../../../math/eigen/basis.ts";
import type { Cells } from "../../../math/grid.ts";
import { scale } from "../../../math/vectors.ts";
import { distance, plus } from "../maps.ts";
import { activations, pack, unpack } from "./autoencoder.ts";
import { geologyAgent, loadAutoencoder, restorer } from "./geology.ts";
import { backPropagate, train } from "./training.ts";

it("back-propagation matches central differences in every weight and bias", () => {
  const widths = [5, 4, 2, 3, 5];
  const layers = widths.slice(1).map((width, depth) => ({
    weights: scale(probe(depth, width * widths[depth]), 0.5),
    biases: scale(probe(10 + depth, width), 0.3),
  }));
  const [inputs, targets] = [probe(20, 15), probe(21, 15).map(Math.sign)];
  const loss = () =>
    activations(layers, inputs, 3)[4].reduce(
      (sum, output, entry) => sum - Math.log((1 + output * targets[entry]) / 2),
      0,
    );
  for (const [depth, gradient] of backPropagate(layers, inputs, targets, 3).entries())
    for (const part of ["weights", "biases"] as const)
      for (const [entry, value] of layers[depth][part].entries()) {
        const [above, below] = [1e-5, -1e-5, 0].map((shift) => {
          layers[depth][part][entry] = value + shift;
          return loss();
        });
        expect(gradient[part][entry]).toBeCloseTo((above - below) / 2e-5, 6);
      }
});

it("training is seeded, learns stripes, and survives packing", () => {
  const stripes = new Float64Array(256).map((_, pixel) => (pixel % 128 < 64 ? 1 : -1));
  const course = { maps: [stripes], cells: [16, 16] as Cells, side: 4, hidden: [8], seed: 3 };
  expect(train({ ...course, batches: 5 })).toEqual(train({ ...course, batches: 5 }));
  const layers = train({ ...course, batches: 400 });
  const [exact, packed] = [layers, layers.map(pack).map(unpack)].map((network) => restorer(network, [16, 16])(stripes));
  expect(distance(exact, stripes)).toBeLessThan(0.4);
  expect(distance(packed, exact)).toBeLessThan(0.01);
});

it("the stored network restores channels that it has not seen, and not those that run north", async () => {
  const cells: Cells = [40, 40];
  const facies = { geometry: "snesim" as const, resolution: 40, materials: [{ mean: -1 }, { mean: 1 }] };
  const { values } = await drawField({ grid: { cells, size: cells }, field: { facies } });
  const turned = values.map((_, cell) => values[40 * (cell % 40) + Math.floor(cell / 40)]);
  const restore = restorer(await loadAutoencoder(), cells);
  const [along, across] = [values, turned].map((map) => distance(restore(plus(map, 0.8, probe(1, 1600))), map));
  expect(along).toBeLessThan(0.4);
  expect(across).toBeGreaterThan(1.3 * along);
});

it.each<{ cells: Cells; pixels: Cells }>([
  { cells: [5, 1], pixels: [5, 1] },
  { cells: [37, 13], pixels: [19, 7] },
  { cells: [15, 14, 2], pixels: [15, 14, 2] },
])("the agent draws a map of $cells cells that is nearly all matrix towards it", async ({ cells, pixels }) => {
  const map = new Float64Array(cells.reduce((product, count) => product * count)).fill(4.5);
  const moved = geologyAgent(await loadAutoencoder(), cells, pixels, [5, 1])(map);
  expect(moved).toHaveLength(map.length);
  expect(moved.every((value) => value > 4.5 && value < 5)).toBe(true);
});
