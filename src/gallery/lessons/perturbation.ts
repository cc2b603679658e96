import type { ScenarioInput } from "../../scenario/schema.ts";
import type { Lesson } from "../lesson.ts";
import { regionalFlow, sand, site } from "../site.ts";

const scenario: ScenarioInput = {
  ...site,
  title: "Where perturbation fails",
  grid: { ...site.grid, cells: [32, 16] },
  field: { ...sand(0.1, 600), generator: { method: "kl", modes: 20 } },
  model: regionalFlow,
  outputs: {
    head: { quantity: "head" },
    centre: { quantity: "head", at: [1000, 500] },
    discharge: { quantity: "discharge", side: "east" },
  },
  estimator: { method: "moments" },
};

export const perturbation: Lesson = {
  name: "perturbation",
  summary: "Raise the variance, and watch moment equations part from Monte Carlo.",
  scenario,
  view: {
    pinned: { ...scenario, estimator: { method: "mc", samples: 1000 } },
    pinnedFollows: true,
    compare: "spread",
  },
  question:
    "Moment equations expand the head in powers of ln K, and keep the first few. At a variance of 0.1, their 24 solves match the pinned Monte Carlo run of 1,000: at the centre, the head's standard deviation is 0.57 m by both. What will the equations give at a variance of 4?",
  choices: [
    "Still what Monte Carlo gives",
    "The same on average, but noisier",
    "Too little spread, since terms are left out",
    "Too much spread, with heads that cannot occur",
  ],
  answer: 3,
  action: {
    text: "Raise the variance to 4, a little at a time. Monte Carlo follows. Watch the two answers at the top, and the map of their difference.",
    key: "field.covariance.variance",
    value: 4,
    pins: false,
  },
  explanation: [
    "To these equations the head is a straight line in ln K, so its spread grows with that of ln K without end: to 3.6 m, where Monte Carlo finds 2.6 m. The true head levels off, since it cannot leave the 50 to 60 m of the two sides. The equations' middle 90% reaches from 48.9 m up to 60.8 m.",
    "The discharge errs the other way. It grows like K, exponentially, and a line misses its long tail: the standard deviation comes out at 2,300 m³/d, under half of the true one. A normal law with those moments even gives a 12% chance that the water flows uphill.",
    "Running longer mends none of this, and order 3 does not either: it helps at a variance of 1, but at 4 it makes the head's variance negative. Sampling has an error that you can see and shrink. Perturbation has one that you must know of, which is why the page warns.",
  ],
};
