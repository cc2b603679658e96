import { cross, range } from "d3-array";
import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import type { EndlessLayout } from "../../../fields/generators/tiles/endless.ts";
import { type Point, perAxis } from "../../../math/grid.ts";
import { clamp } from "../../../math/numbers.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { Block } from "./Block.tsx";
import type { Source } from "./source.ts";

/** In cells. Doubles still tell fractions of a cell apart there. */
export const farthest = 1e12;
const tilePixels = 220;
const keyPixels = 80;
const headings: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** Whole pixels along each side of a cell, so that blocks meet exactly. Very flat cells are drawn less so. */
export function pixelsOf({ cell, strides }: EndlessLayout): Point {
  const aspect = clamp(cell[1] / cell[0], 1 / 4, 4);
  const shorter = Math.min(1, aspect);
  const pixels = Math.max(1, Math.round((shorter * tilePixels) / Math.sqrt(strides[0] * strides[1] * aspect)));
  return perAxis((axis) => Math.round((pixels * (axis ? aspect : 1)) / shorter));
}

interface PanoramaProps {
  source: Source;
  stale: boolean;
  /** The middle of the view, in cells. */
  at: Point;
  overlap: number;
  /** In cells, if the tiles are to be outlined. */
  bands?: number[];
  scale: ColourScale;
  onMove: (at: Point) => void;
}

/** The blocks in view, which the pointer drags and the arrow keys move. */
export function Panorama({ source, stale, at, overlap, bands, scale, onMove }: PanoramaProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Point>([0, 0]);
  const [drag, setDrag] = useState<{ pointer: number; from: Point; by: Point }>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const [{ strides }, pixels] = [source.layout, pixelsOf(source.layout)];
  const moved = (by: Point): Point =>
    perAxis((axis) => clamp(Number((at[axis] + by[axis] / pixels[axis]).toFixed(2)), -farthest, farthest));
  const middle = drag ? moved(drag.by) : at;
  const [width, height] = perAxis((axis) => strides[axis] * pixels[axis]);
  const [west, south] = perAxis((axis) => Math.round(middle[axis] * pixels[axis] - size[axis] / 2));
  const columns = range(Math.floor(west / width), Math.ceil((west + size[0]) / width));
  const rows = range(Math.floor(south / height), Math.ceil((south + size[1]) / height));

  function onPointerDown({ pointerId, clientX, clientY, button, currentTarget }: PointerEvent): void {
    if (button !== 0 || drag) return;
    currentTarget.setPointerCapture(pointerId);
    setDrag({ pointer: pointerId, from: [clientX, clientY], by: [0, 0] });
  }

  function onPointerMove({ pointerId, clientX, clientY }: PointerEvent): void {
    if (drag?.pointer === pointerId) setDrag({ ...drag, by: [drag.from[0] - clientX, clientY - drag.from[1]] });
  }

  function onPointerUp({ pointerId, clientX, clientY }: PointerEvent): void {
    if (drag?.pointer === pointerId) onMove(moved([drag.from[0] - clientX, clientY - drag.from[1]]));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const heading = headings[event.key];
    if (!heading || event.altKey || event.metaKey) return;
    event.preventDefault();
    onMove(moved(perAxis((axis) => heading[axis] * keyPixels * (event.shiftKey ? 5 : 1))));
  }

  const outline = bands && { "--band-x": `${bands[0] * pixels[0]}px`, "--band-y": `${bands[1] * pixels[1]}px` };
  return (
    <div
      ref={frame}
      className={`panorama ${bands ? "outlined" : ""}`}
      role="application"
      aria-label="The endless field. Drag it, or use the arrow keys."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keys
      tabIndex={0}
      style={outline as CSSProperties}
      onLostPointerCapture={({ pointerId }) => drag?.pointer === pointerId && setDrag(undefined)}
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
    >
      {cross(columns, rows, (column, row) => (
        <Block
          key={`${column} ${row}`}
          source={stale ? undefined : source}
          cells={strides}
          style={{ left: column * width - west, bottom: row * height - south, width, height }}
          {...{ column, row, overlap, scale }}
        />
      ))}
    </div>
  );
}
