import { describe, expect, test } from "vitest";
import { parseScenario } from "../../scenario/parse.ts";
import { fieldScenario } from "../../testing/facies.ts";
import { channels, contact, covariance, grid, snesim, thresholded } from "../../testing/geometries.ts";

describe("what cannot be honoured is refused", () => {
  const kl = { method: "kl", modes: 2 };
  test.each([
    [{ covariance, data: [{ at: [1, 1], value: 0 }], facies: contact }, "field.data: boreholes cannot be honoured"],
    [{ facies: { ...contact, deviation: 3.5 } }, "field.facies.deviation: a uniform position"],
    [{ facies: { ...contact, geometry: "inclusion", width: 4, deviation: 2.4 } }, "use less than 2.309"],
    [{ facies: { ...contact, law: "gaussian", deviation: 13 } }, "field.facies.deviation: must be at most 12"],
    [{ facies: { ...contact, position: 13 } }, "field.facies.position: must be from 0 to 12"],
    [{ facies: { ...contact, axis: "z" } }, "field.facies.axis"],
    [{ facies: { ...contact, materials: [{ modes: 3 }, {}] } }, "field.facies.materials[0].modes: needs the generator"],
    [
      { covariance, generator: kl, facies: { ...contact, materials: [{}, { modes: 999 }] } },
      "field.facies.materials[1].modes: must be at most 384",
    ],
    [{ facies: { ...contact, materials: [{ mean: -30 }, { mean: 30 }] } }, "their means span 60"],
    [
      { facies: { ...channels, courses: [{ centre: [3], width: 1, material: 2 }] } },
      "field.facies.courses[0].material",
    ],
    [{ facies: { ...thresholded, proportions: [1, 2, 3] } }, "field.facies.proportions"],
    [{ facies: { ...thresholded, length: [1, 2, 3] } }, "field.facies.length"],
    [{ generator: { ...kl, inputs: "uniform" }, facies: thresholded }, 'field.generator.inputs: must be "gaussian"'],
    [{ facies: { geometry: "zinnHarvey" } }, "field.covariance"],
    [
      { facies: { ...snesim, image: { source: "painted", rows: new Array(8).fill("00000002") } } },
      "field.facies.image.rows[0]",
    ],
    [{ facies: { ...snesim, resolution: 2048 } }, "field.facies.resolution"],
    [{ facies: { ...snesim, beds: 2 } }, "field.facies.beds"],
  ])("%j", (field, message) => {
    expect(() => parseScenario(fieldScenario(grid, field))).toThrow(message);
  });

  test.each([
    [{ facies: snesim }, { method: "tensor" }, "a discrete choice at every pixel"],
    [{ generator: kl, facies: thresholded }, { method: "smolyak" }, "not continuous in the weights"],
    [
      { covariance, generator: kl, facies: { geometry: "zinnHarvey" } },
      { method: "tensor" },
      "estimator.points: leans",
    ],
    [{ facies: thresholded }, { method: "stroud" }, "collocation needs a field of a few modes"],
    [{ facies: channels }, { method: "smolyak", interfacePoints: 4 }, "estimator.interfacePoints"],
  ])("%j by %j", (field, estimator, message) => {
    expect(() => parseScenario({ ...fieldScenario(grid, field), estimator })).toThrow(message);
  });
});
