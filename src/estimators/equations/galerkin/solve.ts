import type { Solve } from "../solution.ts";
import { Study } from "./study.ts";

const millisecondsBetweenReports = 200;

export const solve: Solve<"galerkin"> = async function* ({ estimator, recipe }, device) {
  const study = new Study(estimator, recipe, device);
  let reported = -Infinity;
  for await (const _ of study.run()) {
    if (performance.now() - reported < millisecondsBetweenReports) continue;
    yield study.state(false);
    reported = performance.now();
  }
  yield study.state(true);
};
