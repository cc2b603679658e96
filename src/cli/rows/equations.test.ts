import { expect, test } from "vitest";
import { solve, unitSquare } from "../../testing/engine.ts";
import { summary } from "../summary.ts";

test("a summary of equations has their figures and leading modes, and no word of sampling", async () => {
  const square = unitSquare(8, 0.1, 0.5);
  const result = await solve({
    ...square,
    field: { ...square.field, generator: { method: "kl", modes: 6 } },
    outputs: { flow: { quantity: "discharge", side: "east", thresholds: [1] } },
    estimator: { method: "moments" },
  });
  const text = summary(result, "1 thread");
  expect(text).toMatch(/^From moment equations on 8 × 8 cells/);
  expect(text).toMatch(/variance of ln K +0\.0\d+/);
  // The first mode scales K everywhere, and with it the discharge.
  expect(text).toMatch(/first-order share mode 0: 99\.\d+%(, mode \d: [\d.]+%){4}$/m);
  expect(text).not.toMatch(/realization|interval|standard error/);
});
