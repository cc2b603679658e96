import { expect, test } from "vitest";
import { Rosenbrock } from "./Rosenbrock.ts";
import { ringTransport } from "./ring.ts";
import { type Line, placesOf, usualSteps } from "./transport.ts";

const line: Line = { ends: "open", length: 1, cells: 128, dispersion: 1, velocity: 50, rate: 1, equilibrium: 0.4 };

function pulse(x: number, t: number, { dispersion, velocity }: Line): number {
  const variance = 0.05 ** 2 + 2 * dispersion * t;
  return (0.05 * Math.exp(-((x - 0.4 - velocity * t) ** 2) / (2 * variance))) / Math.sqrt(variance);
}

test("a uniform start follows the reaction's closed form, to second order in time", () => {
  const after = (t: number, steps: number): number =>
    new Rosenbrock({ ...line, cells: 8, velocity: 0, dispersion: 1e-9 }, [{ x: 0.3, t }], steps).predict(
      new Float64Array(8).fill(1),
    )[0];
  const exact = (t: number): number => (0.4 * (1 + 0.4 * Math.tanh(0.8 * t))) / (0.4 + Math.tanh(0.8 * t));
  expect(Math.log2((after(1, 40) - exact(1)) / (after(1, 80) - exact(1)))).toBeCloseTo(2, 0);
  const published = new Rosenbrock(line, [{ x: 1, t: 0.025 }], usualSteps(line, 0.025));
  expect(Math.abs(published.predict(new Float64Array(128).fill(1))[0] - 0.960005)).toBeLessThan(1e-5);
});

test("a pulse moves and spreads as in closed form: to second order on a line, and exactly on a ring", () => {
  const probes = Array.from({ length: 60 }, (_, k) => ({ x: 0.3 + k / 150, t: 0.002 * (1 - k / 77) }));
  function errorOn(shape: Line): number {
    const transport =
      shape.ends === "periodic" ? ringTransport(shape, probes) : new Rosenbrock(shape, probes, shape.cells / 4);
    const found = transport.predict(Float64Array.from(placesOf(shape), (x) => pulse(x, 0, shape)));
    return Math.hypot(...probes.map(({ x, t }, k) => found[k] - pulse(x, t, shape)));
  }
  const [coarse, fine] = [128, 256].map((cells) => errorOn({ ...line, rate: 0, cells }));
  expect(Math.abs(Math.log2(coarse / fine) - 2)).toBeLessThan(0.2);
  expect(errorOn({ ...line, rate: 0, ends: "periodic" })).toBeLessThan(1e-7);
});

test("clean water flushes the line at the rate u·c, and the usual steps are stable at a Péclet number of 2", () => {
  const clean: Line = { ...line, ends: "clean", rate: 0, velocity: 256 };
  function profileAt(t: number, release: Float64Array): Float64Array {
    return new Rosenbrock(
      clean,
      placesOf(clean).map((x) => ({ x, t })),
      usualSteps(clean, t),
    ).predict(release);
  }
  expect(profileAt(0.001, new Float64Array(128).fill(1)).reduce((sum, c) => sum + c / 128, 0)).toBeCloseTo(
    1 - 0.256,
    9,
  );
  const rough = Float64Array.from({ length: 128 }, (_, i) => Math.sin(i * i));
  expect(Math.hypot(...profileAt(0.002, rough))).toBeLessThan(Math.hypot(...rough) / 3);
});

test("a release that the reaction drives to minus infinity gives no number", () => {
  expect(new Rosenbrock(line, [{ x: 0.5, t: 0.025 }], 80).predict(new Float64Array(128).fill(-30))[0]).not.toSatisfy(
    Number.isFinite,
  );
});
