import * as z from "zod";
import type { Problem } from "../../../definition/errors.ts";
import { type Method, type OptionsOf, oneOf } from "../../../definition/method.ts";
import { unless } from "../../../definition/rules.ts";
import { count } from "../../../definition/wording.ts";
import type { Grid } from "../../../math/grid.ts";
import { defineGeometry } from "../geometry.ts";
import { blendBy, materialsUpTo, mostMaterials } from "../materials.ts";

/** In one realization, over all beds. */
const mostPixels = 2 ** 18;
const [narrowestImage, widestImage] = [8, 256];

function pixels(title: string, usual: number, least: number, most: number): z.ZodDefault<z.ZodNumber> {
  const description = "In pixels.";
  return z
    .number()
    .min(least)
    .max(most)
    .default(usual)
    .meta({ title, description, typical: [least, most] });
}

const proportion = z
  .number()
  .min(0.05)
  .max(0.8)
  .default(0.3)
  .meta({ title: "Proportion", description: "The share of material 1.", typical: [0.05, 0.8] });

export const imageSources = [
  {
    name: "channels",
    title: "Winding channels",
    description: "Sine waves from west to east, which merge and part.",
    options: {
      proportion,
      width: pixels("Channel width", 4, 2, 12),
      wavelength: pixels("Wavelength", 48, 16, 128),
      amplitude: pixels("Amplitude", 5, 0, 16),
    },
  },
  {
    name: "lenses",
    title: "Lenses",
    description: "Ellipses that lie from west to east.",
    options: { proportion, span: pixels("Lens length", 16, 2, 48), width: pixels("Lens width", 5, 2, 24) },
  },
  {
    name: "painted",
    title: "Painted",
    description: "Your own picture.",
    options: {
      rows: z.array(z.string().max(widestImage)).min(narrowestImage).max(widestImage).meta({
        title: "Rows",
        description: "From north to south, with a digit for each pixel: the number of its material.",
      }),
    },
  },
] as const satisfies readonly Method[];

const image = oneOf("source", imageSources)
  .prefault({ source: "channels" })
  .meta({ title: "Training image", description: "The picture whose patterns are imitated." });

export type ImageSource = z.output<typeof image>;

/** The pixels along x and y of one bed. They are square, as nearly as whole numbers allow. */
export function latticeOf(resolution: number, { cells, size }: Grid): [number, number] {
  return [resolution, cells[1] === 1 ? 1 : Math.max(1, Math.round((resolution * size[1]) / size[0]))];
}

function rowProblems(rows: string[], materials: number): Problem[] {
  const digits = new RegExp(`^[0-${materials - 1}]*$`);
  const index = rows.findIndex((row) => row.length !== rows[0].length || !digits.test(row));
  const message = `must be as long as the first row, with a digit from 0 to ${materials - 1} for each pixel's material`;
  if (index >= 0) return [{ path: ["image", "rows", index], message }];
  return unless(rows[0].length >= narrowestImage, ["image", "rows"], `must be at least ${narrowestImage} pixels long`);
}

export const multiPoint = defineGeometry({
  name: "snesim",
  title: "Multi-point (SNESIM)",
  description: "Each pixel is drawn from what a training image holds wherever its neighbours look the same.",
  citation: "Strebelle 2002",
  options: {
    image,
    resolution: z
      .int()
      .min(8)
      .max(2048)
      .default(64)
      .meta({
        title: "Resolution",
        description: "How many pixels span the grid from west to east.",
        typical: [16, 256],
      }),
    beds: z
      .int()
      .min(1)
      .max(256)
      .default(1)
      .meta({ title: "Beds", description: "In 3-D: independent maps, stacked from the bottom.", typical: [1, 16] }),
    blend: blendBy("geometric"),
    materials: materialsUpTo(mostMaterials, "One for each colour of the image."),
  },
  response: "discrete",
  // A painted image may have bodies of any width; four pixels is usual.
  narrowest: ({ image, resolution }, { size }) => (("width" in image ? image.width : 4) * size[0]) / resolution,
  problems({ image, resolution, beds, materials }, grid) {
    const [across, up] = latticeOf(resolution, grid);
    return [
      ...(image.source === "painted" ? rowProblems(image.rows, materials.length) : []),
      ...unless(
        image.source === "painted" || materials.length === 2,
        ["materials"],
        `the image "${image.source}" has 2 materials, not ${materials.length}; a "painted" one may have more`,
      ),
      ...unless(beds === 1 || grid.cells.length === 3, ["beds"], "only a 3-D grid has more than one bed"),
      ...unless(
        across * up * beds <= mostPixels,
        ["resolution"],
        `makes ${count(across * up * beds)} pixels over all beds, but the limit is ${count(mostPixels)}`,
      ),
    ];
  },
});

export type MultiPoint = OptionsOf<typeof multiPoint>;
