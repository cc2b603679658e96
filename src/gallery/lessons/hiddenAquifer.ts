import type { Lesson } from "../lesson.ts";
import { hiddenAquifer, twinSite } from "../presets/twin.ts";

export const whatHeadsTell: Lesson = {
  name: "hidden-aquifer",
  summary: "A model that matches every water level may know little of how fast the water moves.",
  scenario: { ...twinSite("What do water levels tell?", 12), estimator: { method: "mc", samples: 500 } },
  view: { twin: hiddenAquifer },
  question:
    "One aquifer is hidden, and twelve wells read its head with an error of 5 cm. If every realization is made to match them, what becomes of the range of the travel time across the site?",
  choices: ["It nearly vanishes, as that of the head does", "It is about halved", "It hardly changes"],
  answer: 2,
  action: {
    text: "Choose the ensemble smoother, which learns from the wells. Compare the prior with the posterior, and then press “Reveal the truth”.",
    key: "estimator",
    value: { method: "esmda" },
    pins: false,
  },
  explanation: [
    "The wells remove about 97% of the variance of the head, and about 42% of that of ln K: where the head falls steeply, the ground must be tight.",
    "Yet the travel time's 90% range keeps about 96% of its width. Between two fixed heads, doubling K everywhere changes no head at all, and halves every travel time. Water levels tell contrasts in K, and not its level. Observe ln K itself along the particle's way, and the range does shrink.",
    "The 90% intervals of ln K hold this truth in about 93% of the cells. Neighbouring cells err together, so one twin is a noisy test: “Hide another” gives other shares, and only their average should be near 90%.",
  ],
};
