import { contours } from "d3-contour";
import type { MapStatistic } from "../../estimators/statistics/mapStatistics.ts";
import type { Grid, Point } from "../../math/grid.ts";
import { cut, type Plane } from "../../math/plane.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import { type ColourScale, contourLevels } from "../maps/colourScale.ts";
import { isIndicator } from "../state/selectors.ts";
import type { Layer } from "./protocol.ts";
import type { ScaleKind } from "./SteadyScales.ts";

/** Cells times levels. Beyond this, tracing contours takes longer than a chunk of realizations. */
const mostTraced = 2 ** 20;

export function scaleKindOf(output: Output, statistic: MapStatistic): ScaleKind {
  if (statistic === "above" || statistic === "below") return { palette: "probability" };
  const decades = quantityOf(output).dimension === "mass/length^3" ? 3 : undefined;
  if (statistic === "variance") return { palette: "spread", decades: decades && 2 * decades };
  if (statistic !== "mean") return { palette: "spread", decades };
  if (isIndicator(output) || output.quantity === "facies") return { palette: "probability" };
  if (output.quantity === "saturation") return { palette: "saturation" };
  return decades ? { palette: "amount", decades } : { palette: output.quantity === "logK" ? "conductivity" : "level" };
}

export function contoursOf({ cells }: Grid, values: Float64Array, levels: number[]): Point[][] {
  if (values.length * levels.length > mostTraced) return [];
  const trace = contours().size([cells[0], cells[1]]).thresholds(levels);
  return trace(values as unknown as number[]).flatMap(({ coordinates }) => coordinates.flat() as Point[][]);
}

/** The part of a map that lies in the plane. The scale is that of the whole map, so that it holds across slices. */
export function sliced(
  plane: Plane,
  map: Float64Array,
  scale: ColourScale,
): Pick<Layer, "plane" | "values" | "scale" | "contours"> {
  const values = cut(plane, map);
  return { plane, values, scale, contours: contoursOf(plane.grid, values, contourLevels(scale)) };
}
