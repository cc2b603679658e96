import type { CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from "react";
import type { Box, Point } from "../../math/grid.ts";
import { lift, type Plane, project } from "../../math/plane.ts";
import { remove } from "../state/edits.ts";
import { turnSlice } from "../state/slice.ts";
import { edit, useWorkbench } from "../state/workbench.ts";
import { type Feature, liesIn, withFeatureAt } from "./features.ts";
import { pointUnder, stepped, tidyPoint, toScreen, type Viewport } from "./viewport.ts";

/** Where a point, or a box, lies in the map's element. */
export function placement(viewport: Viewport, centre: Point, box?: Box): CSSProperties {
  const percent = (share: number): string => `${100 * share}%`;
  const [left, top] = toScreen(viewport, centre).map(percent);
  if (!box) return { left, top };
  const [width, height] = [0, 1].map((axis) => percent((box[1][axis] - box[0][axis]) / viewport.size[axis]));
  return { left, top, width, height };
}

interface Props {
  feature: Feature;
  plane: Plane;
  viewport: Viewport;
  /** Every map has the handles, but the keyboard meets them once. */
  tabbable: boolean;
}

export function Handle({ feature, plane, viewport, tabbable }: Props): ReactNode {
  const [{ kind, label, path }, { grid }] = [feature, plane];
  const [centre, isOff] = [project(plane, feature.centre), !liesIn(plane, feature)];
  const box = feature.box?.map((corner) => project(plane, corner)) as Box | undefined;
  const [x, y] = toScreen(viewport, centre);
  if ([x, y].some((share) => share < 0 || share > 1)) return null;
  // Near an edge, the label leans into the map. In the south-west it also clears the scale bar.
  const rise = y > 0.95 && x < 0.2 ? 54 : 36;
  const lean = `${50 * (Number(x < 0.06) - Number(x > 0.94))}% ${y > 0.85 ? -rise : 0}px`;

  /** It keeps its own depth, whichever slice is on show. */
  function moveTo(seen: Point): void {
    const to = feature.centre.length === 2 ? seen : lift(plane, seen, feature.centre[plane.normal]);
    if (seen.join() !== centre.join()) edit(withFeatureAt(useWorkbench.getState().scenario, feature, to));
  }

  function bringSlice(): void {
    if (isOff) turnSlice(plane.normal, feature.centre);
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    const handle = event.currentTarget;
    if (handle.parentElement && handle.hasPointerCapture(event.pointerId))
      moveTo(tidyPoint(grid, pointUnder(handle.parentElement, viewport, event)));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const next = stepped(grid, centre, event);
    if (next) moveTo(next);
    else if (event.key === "Enter") bringSlice();
    else if (event.key === "Delete" || event.key === "Backspace") {
      event.currentTarget.parentElement?.focus();
      remove(path);
    } else return;
    event.preventDefault();
  }

  return (
    <button
      type="button"
      className={`handle ${kind}${box ? " area" : ""}`}
      style={placement(viewport, centre, box)}
      tabIndex={tabbable ? 0 : -1}
      data-off={isOff}
      data-observed={feature.isObserved}
      aria-label={`${label}, at ${feature.centre.join(", ")}${isOff ? ", off this slice" : ""}`}
      title={`${label}: drag it or use the arrow keys; Delete removes it${isOff ? "; a double click or Enter brings the slice to it" : ""}`}
      onDoubleClick={bringSlice}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      {(kind === "pump" || kind === "injector" || kind === "held") && (
        <span className="handle-label" style={{ translate: lean }}>
          {label}
        </span>
      )}
    </button>
  );
}
