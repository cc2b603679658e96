import { expect, test } from "vitest";
import { largestGap } from "../../testing/devices.ts";
import { centres, columnOf, drained, fed, held, mualem, ordersOf, rainOnGardner } from "../../testing/soils.ts";
import { FaceFlux } from "./faceFlux.ts";
import { lawOf, Wetness } from "./laws.ts";
import { endHead } from "./observers.ts";

const steady = (...settings) => columnOf(...settings).stateAt(0).profile;
const vanGenuchten = (exponent) => ({ law: "vanGenuchten", exponent });

test.each([{ law: "gardner" }, vanGenuchten(1.3), vanGenuchten(2), vanGenuchten(4)])(
  "the slopes of %j, and of its fluxes, are their derivatives",
  (soil) => {
    const at = (head) => lawOf({ soil }).at(head, 2, new Wetness());
    const flux = (upper, lower) => new FaceFlux().fit(at(upper), at(lower), 0.05, 3);
    const expectSlope = (slope, valueAt, head) =>
      expect(slope / ((valueAt(head + 1e-6) - valueAt(head - 1e-6)) / 2e-6)).toBeCloseTo(1, 4);
    for (const head of [-0.05, -0.7, -20]) {
      expectSlope(at(head).capacity, (u) => at(u).saturation, head);
      expectSlope(at(head).logSlope, (u) => Math.log(at(u).conductivity), head);
      if (soil.exponent) expect(at(head).conductivity / mualem(2 * head, soil.exponent)[1]).toBeCloseTo(1, 7);
    }
    for (const [upper, lower] of [
      [-0.3, -0.4],
      [-0.4, -0.3],
      [-0.5, -0.5],
      [-0.5, -0.5001],
      [0.2, -0.1],
      [-0.1, 0.2],
      [1, 2],
    ]) {
      expectSlope(flux(upper, lower).byUpper, (u) => flux(u, lower).value, upper);
      expectSlope(flux(upper, lower).byLower, (u) => flux(upper, u).value, lower);
    }
  },
);

test.each([1, 4, 100])("a uniform Gardner column of %i cells is exact", (cells) => {
  const exact = (depth) => Math.log(0.1 + 0.9 * Math.exp(-7.5 * (1 - depth))) / 7.5;
  const profile = steady(rainOnGardner, cells);
  expect(endHead(profile, "top")).toBeCloseTo(-0.30635, 5);
  expect(largestGap(profile.head, centres(cells).map(exact))).toBeLessThan(1e-12);
});

test("with K and α that vary, van Genuchten's column is of second order", () => {
  const [k, factor] = [(z) => Math.exp(Math.sin(5 * z)), (z) => Math.exp(0.4 * Math.cos(4 * z))];
  const slope = (z, u) => 1 - 0.1 / (k(z) * mualem(3 * factor(z) * u, 2.5)[1]);
  let exact = 0;
  for (let step = 0, h = -1e-4; step < 1e4; step++) {
    const z = 1 + step * h;
    exact += h * slope(z + h / 2, exact + (h / 2) * slope(z, exact));
  }
  const model = { soil: vanGenuchten(2.5), alpha: 3, top: fed(0.1) };
  const errors = [40, 80, 160].map((cells) => Math.abs(endHead(steady(model, cells, { k, factor }), "top") - exact));
  for (const order of ordersOf(errors)) expect(order).toBeGreaterThan(1.8);
});

test("water perches on a tight layer", () => {
  // The lower half is saturated, and lifts the head to 0.5; above it the head falls by 0.9 a unit, to 0.05.
  const profile = steady(rainOnGardner, 20, { k: (depth) => (depth < 0.5 ? 1 : 0.05) });
  expect(endHead(profile, "top")).toBeCloseTo(0.05, 10);
});

test("between two heads, the flux is Gardner's, up to the most that the soil can lift", () => {
  const exact = (top) => (Math.exp(2 * top) - Math.exp(-2)) / (1 - Math.exp(-2));
  for (const top of [-0.2, -1.5, -100])
    expect(steady({ alpha: 2, top: held(top) }, 16).flux[7]).toBeCloseTo(exact(top), 11);
  const evaporating = steady({ alpha: 2, top: fed(-1, { lowest: -3 }) }, 16);
  expect(evaporating.fluxThrough("top")).toBeCloseTo(exact(-3), 11);
  expect(endHead(evaporating, "top")).toBe(-3);
  expect(() => steady({ alpha: 2, top: fed(1.01 * exact(-100)) }, 16)).toThrow("cannot carry the water");
});

test("a deep column at rest is hydrostatic", () => {
  const { head } = steady({ alpha: 10 }, 50, { length: 20 });
  expect(
    largestGap(
      head,
      centres(50, 20).map((depth) => depth - 20),
    ),
  ).toBeLessThan(1e-9);
});

test("a flux at the bottom gives the head that drives it", () => {
  const profile = steady({ alpha: 2, top: held(-0.5), bottom: fed(-0.3) }, 10);
  expect(endHead(profile, "bottom")).toBeCloseTo(Math.log(0.3 + (Math.exp(-1) - 0.3) * Math.exp(2)) / 2, 10);
});

test("free drainage carries rain at the head whose conductivity it is, and no more than K", () => {
  const model = { soil: vanGenuchten(1.5), alpha: 3, bottom: drained };
  for (const head of steady({ ...model, top: fed(0.2) }, 5).head) expect(mualem(3 * head, 1.5)[1]).toBeCloseTo(0.2, 10);
  expect(() => steady({ ...model, top: fed(1.1) }, 5)).toThrow("more water enters than can drain");
  expect(steady({ ...model, top: fed(1.1, { highest: 0.1 }) }, 5).fluxThrough("top")).toBeCloseTo(1, 10);
});
