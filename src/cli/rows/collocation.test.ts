import { expect, test } from "vitest";
import { solve, unitSquare } from "../../testing/engine.ts";
import { summary } from "../summary.ts";

test("a summary of collocation gives the rule and the modes' shares, and no sampling interval", async () => {
  const { field, ...square } = unitSquare(8, 1, 0.5);
  const result = await solve({
    ...square,
    field: { ...field, generator: { method: "kl", modes: 3 } },
    outputs: {
      centre: {
        quantity: "logK",
        over: [
          [0, 0],
          [1, 1],
        ],
        thresholds: [0],
      },
    },
    estimator: { method: "hdmr" },
  });
  const text = summary(result, "");
  // The other two modes are odd, so they leave the average alone.
  expect(text).toMatch(/^7 collocation points on 8 × 8 cells/);
  expect(text).toMatch(/mode 0 +100% of the variance alone/);
  expect(text).toMatch(/P\[≤ 0\] +50%\n/);
  expect(text).toMatch(/Genz–Keister in 3 gaussian modes, level 2/);
  expect(text).toMatch(/active modes +1 of 3/);
  expect(text).not.toMatch(/interval|realization|mode 1/);
});
