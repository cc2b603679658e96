import { mean } from "d3-array";
import { expect, test } from "vitest";
import { fitAndValidate } from "../fields/variography/report.ts";
import { darcyscope } from "../testing/command.ts";
import { scatteredPoints } from "../testing/scatteredPoints.ts";

const points = scatteredPoints(60, { model: "spherical", length: 40, nugget: 0.1 })(1);
const rows = points.map(({ at, value }) => [...at, Math.exp(value)].join());
const runFit = (flags, lines = rows) => darcyscope(["fit", "-", ...flags], Buffer.from(["x,y,K", ...lines].join("\n")));

test("the logarithms are fitted as the flags say", () => {
  const flags = "--model Spherical --method likelihood --trend linear --bins 4 --cutoff 50 --directions -30,60 --json";
  const { status, stdout, stderr } = runFit(flags.split(" "), [...rows, "1,2,NA"]);
  expect(status, stderr).toBe(0);
  const options = { models: ["spherical"], method: "likelihood", trend: "linear", bins: 4, cutoff: 50 };
  const { bins, covariance, crossValidation } = fitAndValidate(points, options);
  expect(JSON.parse(stdout)).toMatchObject({
    points: 60,
    mean: expect.closeTo(
      mean(points, ({ value }) => value),
      12,
    ),
    bins: bins.map(({ pairs, gamma }) => ({ pairs, gamma: expect.closeTo(gamma, 10) })),
    covariance: { model: "spherical", length: expect.closeTo(covariance.length, 3) },
    directions: [{ direction: -30 }, { direction: 60 }],
    crossValidation: { rootMeanSquareError: expect.closeTo(crossValidation.rootMeanSquareError, 4) },
    leftOut: [{ row: 62 }],
  });
  expect(stderr).toMatch(/row 62/);
});

test("the summary compares models, and shows both axes of an anisotropic fit", () => {
  const { stdout } = runFit(["--model", "exponential,gaussian", "--anisotropic"]);
  expect(stdout).toMatch(/60 points.*the first is chosen.*Variogram along.*Variogram along.*ordinary kriging/s);
  expect(stdout.match(/^ {2}(exponential|gaussian) .* × .*°/gm)).toHaveLength(2);
});

test.each([
  ["constant", "ordinary"],
  ["linear", "linear"],
])("with a %s trend, the scenario runs by %s kriging, even with a repeated borehole", (trend, kriging) => {
  const { stdout, stderr } = runFit(["--scenario", "--trend", trend], [...rows, `${points[0].at},7`]);
  expect(stdout, stderr).not.toBe("");
  const scenario = JSON.parse(stdout);
  expect(stdout, "a person can edit it").toMatch(/^ {4}"cells": \[\d+, \d+\],$/m);
  expect([scenario.field.kriging, scenario.field.data.length]).toEqual([kriging, 60]);
  const run = darcyscope(["run", "-", "--json"], { ...scenario, estimator: { method: "mc", samples: 4 } });
  expect(run.status, run.stderr).toBe(0);
  expect(JSON.parse(run.stdout).outputs.discharge.mean).toBeGreaterThan(0);
});

test.each([
  [["--model", "cubic"], rows, /Choose from exponential/],
  [["--tolerance", "100"], rows, /at most 90 degrees/],
  [[], rows.slice(0, 3), /5 or more different places/],
])("%j is refused with status 2", (flags, lines, message) => {
  expect(runFit(flags, lines)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
