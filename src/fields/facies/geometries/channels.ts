import * as z from "zod";
import type { OptionsOf } from "../../../definition/method.ts";
import { inEach, unless } from "../../../definition/rules.ts";
import { nonNegative, number, positive } from "../../../definition/values.ts";
import { count } from "../../../definition/wording.ts";
import { meanOf } from "../../../math/numbers.ts";
import { defineGeometry } from "../geometry.ts";
import { blendBy, materialsUpTo, mostMaterials } from "../materials.ts";

/** Modes × cells along x. */
const mostShapeValues = 2 ** 22;

const course = z.strictObject({
  centre: z.array(number).min(1).max(1000).meta({
    title: "Centre",
    dimension: "length",
    description: "Its mean y, at evenly spaced points from the west side to the east side. One number is straight.",
  }),
  width: positive.meta({ title: "Width", dimension: "length", description: "Along y, between the mean banks." }),
  material: z.int().min(1).default(1).meta({ title: "Material", description: "What fills it; 0 is the background." }),
});

export const channels = defineGeometry({
  name: "channels",
  title: "Level-set channels",
  description: "Channels from west to east, whose banks are moved north and south by smooth random speeds.",
  citation: "Wei 2012",
  options: {
    courses: z.array(course).min(1).max(16).meta({ title: "Courses", description: "From south to north." }),
    deviation: nonNegative.meta({
      title: "Wander",
      symbol: "σ",
      dimension: "length",
      description: "The standard deviation of a bank about its mean.",
    }),
    length: positive.meta({
      title: "Bend length",
      symbol: "λ",
      dimension: "length",
      description: "Of the Gaussian correlation along a bank. A linear basis has none.",
    }),
    modes: z
      .int()
      .min(1)
      .max(200)
      .default(8)
      .meta({ title: "Modes of a bank", description: "How many random weights move it.", typical: [1, 30] }),
    basis: z.enum(["modes", "linear"]).default("modes").meta({
      title: "Basis",
      description: "The correlation's leading modes, or straight lines between evenly spaced, independent points.",
    }),
    banks: z
      .enum(["independent", "parallel"])
      .default("independent")
      .meta({ title: "Banks", description: "Independent banks vary the width, and may pinch a channel off." }),
    blend: blendBy("arithmetic"),
    materials: materialsUpTo(mostMaterials, "The background, and then what fills the channels."),
  },
  response: "continuous",
  inputCount: ({ courses, deviation, modes, banks }) =>
    deviation > 0 ? courses.length * modes * (banks === "parallel" ? 1 : 2) : 0,
  narrowest: ({ courses }) => Math.min(...courses.map(({ width }) => width)),
  problems({ courses, modes, materials }, { cells, origin, size }) {
    if (cells[1] === 1) return [{ path: ["geometry"], message: 'a column has no room for channels; use "inclusion"' }];
    const [south, north] = [origin[1], origin[1] + size[1]];
    const most = Math.min(cells[0], Math.floor(mostShapeValues / cells[0]));
    const middles = courses.map(({ centre }) => meanOf(centre));
    return [
      ...unless(modes <= most, ["modes"], `must be at most ${most} with ${count(cells[0])} cells along x`),
      ...inEach("courses", courses, ({ centre, material }) => [
        ...unless(
          centre.every((y) => y >= south && y <= north),
          ["centre"],
          `must lie inside the grid, from ${south} to ${north}`,
        ),
        ...unless(material < materials.length, ["material"], `must be less than the ${materials.length} materials`),
      ]),
      ...unless(
        middles.every((y, index) => index === 0 || y > middles[index - 1]),
        ["courses"],
        "must be listed from south to north",
      ),
    ];
  },
});

export type Channels = OptionsOf<typeof channels>;
