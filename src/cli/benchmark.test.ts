import { expect, test } from "vitest";
import { darcyscope } from "../testing/command.ts";

test("benchmark times flow and a plume on both back ends, and finds the same answers", { tags: ["slow"] }, () => {
  const { status, stdout, stderr } = darcyscope(["benchmark", "--seconds", "0.01", "--json"]);
  expect(status, stderr).toBe(0);
  const { verdict, cases, tolerance } = JSON.parse(stdout);
  expect(verdict).toBe("passed");
  expect(cases.length).toBeGreaterThan(1);
  for (const { difference } of cases) expect(difference).toBeLessThan(tolerance);
  expect(stderr).toContain("timing WebGPU");
});

test("benchmark refuses a time that is not positive", () => {
  const { status, stderr } = darcyscope(["benchmark", "--seconds", "0"]);
  expect(status).toBe(2);
  expect(stderr).toContain("--seconds");
});
