import { expect, test } from "vitest";
import { normalCdf } from "../../math/normal.ts";
import { aquifers, average, errorsOff, spanningShare } from "../../testing/facies.ts";

const grid = { cells: [96, 64], size: [96, 64] };
const length = 8;

async function fields(model: string, connected: string | undefined, count: number) {
  const field = {
    mean: 3,
    covariance: { model, variance: 4, length },
    facies: connected && { geometry: "zinnHarvey", connected },
  };
  return (await aquifers(grid, field, count)).map(({ logK }) => logK.map((value) => (value - 3) / 2));
}

test.each([
  ["gaussian", "high", (lag: number) => Math.exp(-((lag / length) ** 2))],
  ["exponential", "low", (lag: number) => Math.exp(-lag / length)],
])(
  "a folded %s field keeps its histogram and integral scale, and nearly its covariance",
  async (model, connected, correlation) => {
    const maps = await fields(model, connected, 200);
    for (const score of [-2, -1, 0, 1, 2]) {
      const below = maps.map((map) => map.filter((value) => value <= score).length / map.length);
      expect(errorsOff(below, normalCdf(score))).toBeLessThan(4);
    }
    const lags = Array.from({ length: 48 }, (_, lag) => lag);
    const products = maps.map((map) =>
      lags.map((lag) => {
        let sum = 0;
        for (let row = 0; row < 64; row += 4)
          for (let cell = 96 * row; cell < 96 * row + 48; cell++) sum += map[cell] * map[cell + lag];
        return sum / (16 * 48);
      }),
    );
    const integral = (values: number[]) => values.reduce((sum, value) => sum + value) - values[0] / 2;
    expect(errorsOff(products.map(integral), integral(lags.map(correlation)))).toBeLessThan(4);
    const gaps = lags.map((lag) => Math.abs(average(products.map((ofMap) => ofMap[lag])) - correlation(lag)));
    expect(Math.max(...gaps)).toBeLessThan(0.2);
  },
);

test("the highest two fifths span the grid far more when they are connected, and less when they are not", async () => {
  const shares: number[][] = [];
  for (const connected of ["high", undefined, "low"]) {
    const maps = await fields("gaussian", connected, 64);
    shares.push(
      maps.map((map) =>
        spanningShare(
          map.map((score) => Number(score > 0.2533)),
          96,
        ),
      ),
    );
  }
  for (const [more, less, errors] of [
    [0, 1, 4],
    [1, 2, 2],
  ]) {
    const gains = shares[more].map((share, index) => share - shares[less][index]);
    expect(Math.sign(average(gains)) * errorsOff(gains, 0)).toBeGreaterThan(errors);
  }
});
