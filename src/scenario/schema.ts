import * as z from "zod";
import { alongAxes, point, positive } from "../definition/values.ts";
import { estimatorSchema } from "../estimators/estimators.ts";
import { fieldSchema } from "../fields/field.ts";
import { mapAxes } from "../math/grid.ts";
import { modelSchema } from "../models/models.ts";
import { observationsSchema } from "../models/observations.ts";
import { outputSchema } from "../models/outputs.ts";

export const formatVersion = 1;

const cellsAlongAxis = z.int().min(1).max(65_536);
const unitName = z.string().max(40);

const gridSchema = z
  .strictObject({
    cells: alongAxes(cellsAlongAxis).meta({ title: "Cells", description: "Along x and y, and along z in 3-D." }),
    size: alongAxes(positive).meta({ title: "Size", dimension: "length", description: "Along each axis." }),
    origin: point.default([0, 0]).meta({ title: "Origin", dimension: "length", description: "The low corner." }),
  })
  .overwrite((grid) =>
    grid.cells.length === 3 && String(grid.origin) === "0,0" ? { ...grid, origin: mapAxes(grid.cells, () => 0) } : grid,
  )
  .meta({ title: "Grid", description: "A rectangle, or a block, of equal cells." });

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional().meta({ title: "Schema", description: "Where an editor finds the JSON Schema." }),
    version: z.literal(formatVersion).default(formatVersion).meta({ title: "Version", description: "Of this format." }),
    title: z.string().max(500).optional().meta({ title: "Title", description: "Only a label." }),
    units: z
      .union([z.strictObject({ length: unitName, time: unitName, mass: unitName }).partial(), z.string().max(200)])
      .optional()
      .meta({ title: "Units", description: "Only labels: the numbers must be in one consistent set of units." }),
    precision: z
      .enum(["single", "double"])
      .default("single")
      .meta({ title: "Precision", description: "Double precision runs on WASM only." }),
    grid: gridSchema,
    field: fieldSchema.prefault({}),
    model: modelSchema.optional(),
    outputs: z
      .record(z.string().min(1).max(100), outputSchema)
      .meta({ title: "Outputs", description: "What is estimated, by name." }),
    observations: observationsSchema,
    estimator: estimatorSchema.prefault({ method: "mc" }),
  })
  .meta({ title: "Darcyscope scenario" });

/** A scenario as it is written: keys with defaults may be left out. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** A checked scenario, with every default filled in. */
export type Scenario = z.output<typeof scenarioSchema>;
