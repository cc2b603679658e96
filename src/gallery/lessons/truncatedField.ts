import type { Lesson } from "../lesson.ts";
import { sand, site } from "../site.ts";

export const truncatedField: Lesson = {
  name: "truncated-field",
  summary: "Most of the variance, and hardly any of the detail.",
  scenario: {
    ...site,
    title: "What a truncated expansion leaves out",
    field: sand(1, 300),
    outputs: { logK: { quantity: "logK" } },
    estimator: { method: "mc", samples: 400 },
  },
  view: { lab: { page: "inspect" } },
  question:
    "These fields are exact: their variograms lie on the target. A Karhunen–Loève expansion of 100 modes would keep 86% of their variance. How much would it keep of the variogram between neighbouring cells?",
  choices: ["All of it", "About 86%, like the variance", "About half", "About 7%"],
  answer: 3,
  action: {
    text: "Choose Karhunen–Loève. Watch the picture, and the start of each variogram. “Divide by the target” shows the shares.",
    key: "field.generator",
    value: { method: "kl" },
    pins: false,
  },
  explanation: [
    "The modes come in order of size, so the 14% of the variance that is lost is all in the smallest patches. Those alone make neighbours differ. The variogram now starts as a parabola, where the target starts as a line: the field is smooth, and the aquifer that you asked for is rough.",
    "At long lags the variogram is too low by just the lost variance. The histogram is still a bell, a little narrower, so it would hardly have warned you.",
    "More modes mend this slowly: 400 modes keep 93% of the variance, and still only 17% of the variogram between neighbours. That matters little to the total flow, and much to the spreading of a small plume. With the Gaussian covariance, which is smooth itself, the same 100 modes pass.",
  ],
};
