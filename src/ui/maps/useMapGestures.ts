import { type HTMLAttributes, type KeyboardEvent, type PointerEvent, type RefObject, useEffect, useRef } from "react";
import { type Grid, isSolid, type Point, perAxis } from "../../math/grid.ts";
import { lift } from "../../math/plane.ts";
import { extendStroke, place } from "../state/edits.ts";
import { type Tool, usePointer } from "../state/pointer.ts";
import { shownPlane, showSheet, tidyDepth } from "../state/slice.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { centreOf, pointUnder, stepped, tidyPoint, toScreen, type Viewport, viewportOf, zoomed } from "./viewport.ts";

/** In pixels. A press that moves further is a drag, and no click. */
const slop = 4;
const zoomKeys: Record<string, number> = { "+": 2, "=": 2, "-": 0.5, "0": 0 };
const sliceKeys: Record<string, number> = { PageUp: 1, PageDown: -1 };

export function isBrush(tool: Tool): boolean {
  return tool === "higher" || tool === "lower";
}

export function zoomBy(times: number, about?: Point): void {
  changeView({ zoom: zoomed(shownPlane().grid, useWorkbench.getState().view.zoom, times, about) });
}

function panTo(centre: Point): void {
  const { zoom } = useWorkbench.getState().view;
  if (zoom) changeView({ zoom: { ...zoom, centre } });
}

function inSlice(seen: Point): Point {
  const plane = shownPlane();
  return lift(plane, seen, tidyDepth(plane));
}

function apply(point: Point): void {
  const { tool } = usePointer.getState();
  place(tool, inSlice(point));
  if (!isBrush(tool) && tool !== "river" && tool !== "observation") usePointer.setState({ tool: "inspect" });
}

/** The pointer, the wheel and the keyboard on one map. Their effects are shared by all the maps. */
export function useMapGestures(
  element: RefObject<HTMLElement | null>,
  grid: Grid,
  viewport: Viewport,
): HTMLAttributes<HTMLElement> {
  const press = useRef<{ x: number; y: number; point: Point; dragged: boolean }>(undefined);

  useEffect(() => {
    const map = element.current;
    // Without Ctrl the wheel scrolls the page. A pinch on a trackpad comes with it.
    function onWheel(event: WheelEvent): void {
      if (!map || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const { view } = useWorkbench.getState();
      zoomBy(event.deltaY < 0 ? 1.15 : 1 / 1.15, pointUnder(map, viewportOf(shownPlane().grid, view.zoom), event));
    }
    map?.addEventListener("wheel", onWheel, { passive: false });
    return () => map?.removeEventListener("wheel", onWheel);
  }, [element]);

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.target !== event.currentTarget || event.button !== 0) return;
    const point = pointUnder(event.currentTarget, viewport, event);
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, y: event.clientY, point, dragged: false };
    if (isBrush(usePointer.getState().tool)) apply(tidyPoint(grid, point));
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    const point = pointUnder(event.currentTarget, viewport, event);
    const [start, cursor] = [press.current, tidyPoint(grid, point)];
    usePointer.setState({ cursor });
    if (!start) return;
    start.dragged ||= Math.hypot(event.clientX - start.x, event.clientY - start.y) > slop;
    if (isBrush(usePointer.getState().tool)) extendStroke(inSlice(cursor));
    else if (start.dragged) panTo(perAxis((axis) => centreOf(viewport)[axis] + start.point[axis] - point[axis]));
  }

  function onPointerUp(): void {
    const start = press.current;
    press.current = undefined;
    if (start && !start.dragged && !isBrush(usePointer.getState().tool)) apply(tidyPoint(grid, start.point));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const cursor = usePointer.getState().cursor ?? tidyPoint(grid, centreOf(viewport));
    const next = stepped(grid, cursor, event);
    if (next) {
      usePointer.setState({ cursor: next });
      if (toScreen(viewport, next).some((share) => share < 0 || share > 1)) panTo(next);
    } else if (event.key === "Enter" || event.key === " ") apply(cursor);
    else if (event.key in zoomKeys) zoomBy(zoomKeys[event.key], cursor);
    else if (event.key in sliceKeys && isSolid(shownPlane().whole))
      showSheet(shownPlane().index + sliceKeys[event.key]);
    else return;
    event.preventDefault();
  }

  function leave(): void {
    press.current = undefined;
    usePointer.setState({ cursor: undefined });
  }

  return {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onKeyDown,
    onPointerLeave: leave,
    onPointerCancel: leave,
    onBlur: () => press.current || leave(),
  };
}
