import { describe, expect, test } from "vitest";
import { aquifers, average, errorsOff, spanningShare } from "../../../testing/facies.ts";
import { trainOn } from "./catalogue.ts";
import { Snesim } from "./snesim.ts";
import { type Picture, pictureOf, rowsOf } from "./trainingImage.ts";

const channels = pictureOf({ source: "channels", proportion: 0.3, width: 4, wavelength: 48, amplitude: 5 });
const lenses = pictureOf({ source: "lenses", proportion: 0.2, span: 16, width: 5 });

function mapsFrom(picture: Picture, materials: number, count: number, width = 96, height = 64): Uint8Array[] {
  const snesim = new Snesim(trainOn(picture, materials), width, height);
  return Array.from({ length: count }, (_, index) => snesim.simulate(5, index).slice());
}

/** The frequency of each pattern of 3 × 3 pixels. */
function patternsOf(maps: ArrayLike<number>[], width: number): number[] {
  const counts = new Array(512).fill(0);
  for (const map of maps) {
    for (let corner = 0; corner < map.length - 2 * width; corner++) {
      let pattern = 0;
      for (let k = 0; k < 9; k++) pattern = 2 * pattern + map[corner + (k % 3) + width * Math.floor(k / 3)];
      if (corner % width < width - 2) counts[pattern]++;
    }
  }
  const total = counts.reduce((sum, count) => sum + count);
  return counts.map((count) => count / total);
}

describe.each([
  { name: "channels", picture: channels, proportion: 0.3, spans: true },
  { name: "lenses", picture: lenses, proportion: 0.2, spans: false },
])("maps from $name", ({ picture, proportion, spans }) => {
  const maps = mapsFrom(picture, 2, 16);

  test("have the image's proportion", () => {
    expect(Math.abs(average(picture.pixels) - proportion)).toBeLessThan(0.02);
    expect(Math.abs(average(maps.map(average)) - average(picture.pixels))).toBeLessThan(0.02);
  });

  test("have its patterns, and few others", () => {
    const [wanted, found] = [patternsOf([picture.pixels], picture.width), patternsOf(maps, 96)];
    expect(found.reduce((sum, share, pattern) => sum + Math.abs(share - wanted[pattern]) / 2, 0)).toBeLessThan(0.08);
    expect(found.reduce((sum, share, pattern) => sum + (wanted[pattern] ? 0 : share), 0)).toBeLessThan(0.015);
  });

  test("connect west to east if it does", () => {
    expect(spanningShare(picture.pixels, picture.width)).toBe(Number(spans));
    const spanning = average(maps.map((map) => spanningShare(map, 96)));
    expect(Math.abs(spanning - Number(spans))).toBeLessThan(spans ? 0.4 : 0.05);
  });
});

test("a map within one template is always a piece of the image, from anywhere in it", () => {
  const rows = new Array(24).fill("001122".repeat(4));
  const maps = mapsFrom(pictureOf({ source: "painted", rows }), 3, 300, 3, 3);
  const whole = maps.filter((map) => {
    const [first, ...rest] = rowsOf({ width: 3, height: 3, pixels: map });
    return rows[0].includes(first) && rest.every((row) => row === first);
  });
  expect(whole).toHaveLength(maps.length);
  expect(
    errorsOff(
      maps.map((map) => Number(map[0] === 2)),
      1 / 3,
    ),
  ).toBeLessThan(4);
});

test("a painted image keeps north up, and survives being written out", () => {
  const rows = ["11111111", ...new Array(7).fill("00000002")];
  const picture = pictureOf({ source: "painted", rows });
  expect([picture.pixels[0], picture.pixels[7], picture.pixels[56]]).toEqual([0, 2, 1]);
  expect(rowsOf(picture)).toEqual(rows);
});

test("cells share out the same pixels on any grid, and beds differ", async () => {
  const facies = {
    geometry: "snesim",
    resolution: 24,
    image: { source: "painted", rows: rowsOf(lenses).slice(0, 16) },
  };
  const drawn = (cells: number[], beds = 1) =>
    aquifers({ cells, size: cells.map(() => 1) }, { facies: { ...facies, beds } }, 4);
  const [fine, odd, solid] = [await drawn([24, 24]), await drawn([7, 50]), await drawn([24, 24, 2], 2)];
  for (const [index, { shares }] of fine.entries()) {
    expect(average(odd[index].shares[1])).toBeCloseTo(average(shares[1]), 6);
    expect(solid[index].shares[1].subarray(0, 576)).toEqual(shares[1]);
    expect(solid[index].shares[1].subarray(576)).not.toEqual(shares[1]);
  }
});
