import { expect, test } from "vitest";
import type { Grid } from "../../math/grid.ts";
import { covarianceSchema } from "../covariance/covariance.ts";
import { verdictOf } from "../evidence/verdict.ts";
import { vectorLawOf } from "./law.ts";
import { vectorEvidence } from "./measure.ts";
import { kinds, vectorOptionsSchema } from "./options.ts";

const cases = [2, 3].flatMap((dimensions) =>
  kinds.flatMap((kind) => [
    { dimensions, kind, method: "randomization", model: "exponential", samples: 1000 },
    { dimensions, kind, method: "randomization", model: "fractal", samples: 1000 },
    { dimensions, kind, method: "wavelet", model: kind === "potential" ? "exponential" : "fractal", samples: 150 },
  ]),
);

test.each(cases)("$method, $kind, $model in $dimensions dimensions", ({ dimensions, model, ...options }) => {
  const ones = new Array(dimensions).fill(1);
  const covariance = covarianceSchema.parse({ model, length: 40, variance: 0.5 });
  const law = vectorLawOf({ cells: ones, size: ones, origin: ones } as Grid, covariance, "scenario");
  const [evidence] = [...vectorEvidence(law, vectorOptionsSchema.parse(options), 1)].slice(-1);
  expect(verdictOf(evidence, 0.01 / cases.length).finding).toBe("agrees");
  expect(Math.abs(Number(evidence.lostVariance.stated))).toBeLessThan(0.01);
});
