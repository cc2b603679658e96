import { expect, test } from "vitest";
import { allocateLanes, upload } from "../../../backend/device.ts";
import { normalCdf } from "../../../math/normal.ts";
import { devices } from "../../../testing/devices.ts";
import { truncatedQuantile, varianceLostAt } from "./truncated.ts";

test("the variance that a bound takes is as tabulated", () => {
  for (const [bound, lost] of [
    [2, 0.226259],
    [3, 0.0266631],
    [5, 1.48672e-5],
  ])
    expect(Math.abs(varianceLostAt(bound) / lost - 1)).toBeLessThan(1e-5);
});

/** By Simpson's rule on the density and bisection, from whichever end keeps the digits. */
function plainQuantile(noise, centre, deviation, bound) {
  if (noise > 0) return -plainQuantile(-noise, -centre, deviation, bound);
  const peak = Math.max(-bound, Math.min(bound, centre));
  const reach = Math.min(10 * deviation, (50 * deviation ** 2) / Math.abs(centre - peak));
  const [low, high] = [Math.max(-bound, peak - reach), Math.min(bound, peak + reach)];
  const density = (x) => Math.exp(((peak - x) * (peak + x - 2 * centre)) / (2 * deviation ** 2));
  const mass = (end) => {
    let sum = density(low) + density(end);
    for (let k = 1; k < 1000; k++) sum += (k % 2 ? 4 : 2) * density(low + ((end - low) * k) / 1000);
    return sum * (end - low);
  };
  const wanted = normalCdf(noise) * mass(high);
  let x = (low + high) / 2;
  for (let step = (high - low) / 4; step > 1e-10; step /= 2) x += step * Math.sign(wanted - mass(x));
  return x;
}

const bound = 2;
const laws = [
  [0, 1],
  [0.3, 0.1],
  [1.5, 0.4],
  [-1.99, 0.02],
  [2.2, 0.05],
  [-3, 0.01],
  [6, 1],
  [2.5, 1e-8],
];
const cases = laws.flatMap(([centre, deviation]) =>
  [-5.5, -2, -0.3, 0, 1, 3.5, 5.5].map((noise) => ({
    noise,
    centre,
    deviation,
    expected: plainQuantile(noise, centre, deviation, bound),
  })),
);

test("the host's quantile is that of the integrated density, far into the tails", () => {
  for (const { noise, centre, deviation, expected } of cases)
    expect(Math.abs(truncatedQuantile(normalCdf(noise), centre, deviation, bound) - expected)).toBeLessThan(2e-6);
});

test.each(devices)("so is the kernel's, on $name", async ({ open }) => {
  const device = await open();
  const integers = (data) => {
    const buffer = device.allocate(data.length, "integer");
    device.write(buffer, data);
    return buffer;
  };
  const values = upload(
    device,
    cases.flatMap(({ noise }) => new Array(device.lanes).fill(noise)),
  );
  const destination = allocateLanes(device, cases.length);
  device.bind("drawBounded", {
    nodes: integers(cases.flatMap((_, row) => [row, row])),
    offsets: integers(cases.map(() => 0)),
    weights: upload(
      device,
      cases.map(({ deviation }) => deviation),
    ),
    terms: upload(
      device,
      cases.flatMap(({ centre }) => [centre, 1]),
    ),
    mean: device.allocate(cases.length),
    ...{ values, destination, rows: cases.length, bound },
  })(0);
  const drawn = await device.read(destination);
  cases.forEach(({ expected }, row) => {
    expect(Math.abs(drawn[row * device.lanes] - expected)).toBeLessThan(2e-6);
    expect(Math.abs(drawn[row * device.lanes])).toBeLessThanOrEqual(bound);
  });
  device.dispose();
});
