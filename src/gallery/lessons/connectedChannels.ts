import type { Lesson } from "../lesson.ts";
import { regionalFlow, site } from "../site.ts";

export const connectedChannels: Lesson = {
  name: "connected-channels",
  summary: "Two aquifers agree on histogram and correlation, and disagree on the risk.",
  scenario: {
    ...site,
    title: "Why connected channels defeat Gaussian intuition",
    field: { mean: 3, covariance: { model: "gaussian", variance: 4, length: 120 } },
    model: regionalFlow,
    outputs: {
      head: { quantity: "head", thresholds: [55] },
      arrival: { quantity: "travelTime", from: [200, 500], thresholds: [1826] },
      discharge: { quantity: "discharge", side: "east" },
    },
    estimator: { method: "mc", samples: 800 },
  },
  question:
    "In this Gaussian aquifer, water crosses the site within five years in about 9% of the realizations. Now rearrange the same values of K so that the highest join up into channels. The histogram and the integral scale stay as they are. What becomes of that chance?",
  choices: [
    "It stays: the statistics are the same",
    "It falls, since most water misses the channels",
    "It rises by a tenth",
    "It is about 3 times as large",
  ],
  answer: 3,
  action: {
    text: "Choose Connected extremes, and compare the aquifer on the first map with the one before.",
    key: "field.facies",
    value: { geometry: "zinnHarvey" },
    pins: true,
  },
  explanation: [
    "A Gaussian field has its extremes in isolated patches; only its middling values are connected. So it is not a neutral choice: water must cross ordinary ground between one fast patch and the next.",
    "With the high values connected, the chance is about 30%, and the aquifer carries about 1.6 times as much water. Set Connected K to Low, and the same values form walls: it carries about 0.56 times as much as the Gaussian one, and hardly any water arrives in time.",
    "A histogram and a variogram look at one place and at two. Whether a path exists is a question about many places at once, so scattered boreholes can hardly tell these aquifers apart. It takes geology, a pumping test or a tracer.",
  ],
};
