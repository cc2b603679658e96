import { useMemo } from "react";
import { axisNames, isSolid, type Point, spacing } from "../../math/grid.ts";
import { depthOf, type Plane, planeNumbered, planeOf } from "../../math/plane.ts";
import { roundedTo } from "../text/format.ts";
import { usePointer } from "./pointer.ts";
import { changeView, useWorkbench } from "./workbench.ts";

export function shownPlane(): Plane {
  const { scenario, view } = useWorkbench.getState();
  return planeOf(scenario.grid, view.slice);
}

export function usePlane(): Plane {
  const grid = useWorkbench(({ scenario }) => scenario.grid);
  const slice = useWorkbench(({ view }) => view.slice);
  return useMemo(() => planeOf(grid, slice), [grid, slice]);
}

/** Inside the plane's cells, with no more digits than tell a tenth of one. */
export function tidyDepth(plane: Plane): number {
  return roundedTo(depthOf(plane), spacing(plane.whole)[plane.normal] / 5);
}

export function showSheet(index: number): void {
  const { whole, normal } = shownPlane();
  if (!isSolid(whole)) return;
  const plane = planeNumbered(whole, normal, Math.max(0, Math.min(whole.cells[normal] - 1, index)));
  changeView({ slice: { axis: axisNames[normal], at: tidyDepth(plane) } });
}

/** The zoom and the cursor are in the coordinates of the plane that is left. */
export function turnSlice(normal: number, through?: Point): void {
  usePointer.setState({ cursor: undefined });
  changeView({ slice: { axis: axisNames[normal], at: through?.[normal] }, zoom: undefined });
}
