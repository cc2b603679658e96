import { type HTMLAttributes, type RefObject, useEffect, useRef } from "react";
import type { movedView } from "../../../fields/zoom/view.ts";

type Pair = [number, number];
export type Move = (...how: Parameters<typeof movedView> extends [unknown, ...infer Rest] ? Rest : never) => void;

const step = 0.1;
const keys: Record<string, [times: number, by?: Pair] | undefined> = {
  "+": [2],
  "=": [2],
  "-": [0.5],
  PageDown: [10],
  PageUp: [0.1],
  ArrowLeft: [1, [step, 0]],
  ArrowRight: [1, [-step, 0]],
  ArrowUp: [1, [0, -step]],
  ArrowDown: [1, [0, step]],
};

/** From the frame's centre, in its widths, with north up. */
function placeOf(frame: Element, { clientX, clientY }: { clientX: number; clientY: number }): Pair {
  const { left, top, width, height } = frame.getBoundingClientRect();
  return [(clientX - left) / width - 0.5, (top + height / 2 - clientY) / width];
}

/** The middle of one or two fingers, and the distance between them. */
function gripOf([first, second = first]: Iterable<Pair>): { middle: Pair; spread: number } {
  const middle: Pair = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
  return { middle, spread: Math.hypot(first[0] - second[0], first[1] - second[1]) };
}

export function useZoomGestures(frame: RefObject<HTMLElement | null>, move: Move): HTMLAttributes<HTMLElement> {
  const pointers = useRef(new Map<number, Pair>()).current;

  useEffect(() => {
    const element = frame.current;
    function onWheel(event: WheelEvent): void {
      event.preventDefault();
      // A pinch on a trackpad comes as small steps with Ctrl, and some wheels count in lines.
      const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 3 : 1);
      if (element) move(2 ** Math.max(-1, Math.min(1, -pixels / 200)), placeOf(element, event));
    }
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [frame, move]);

  return {
    onPointerDown(event): void {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, placeOf(event.currentTarget, event));
    },
    onPointerMove(event): void {
      if (!pointers.has(event.pointerId)) return;
      const before = gripOf(pointers.values());
      const { middle, spread } = gripOf(pointers.set(event.pointerId, placeOf(event.currentTarget, event)).values());
      const times = before.spread && spread ? spread / before.spread : 1;
      move(times, before.middle, [middle[0] - before.middle[0], middle[1] - before.middle[1]]);
    },
    onLostPointerCapture: ({ pointerId }) => pointers.delete(pointerId),
    onDoubleClick: (event) => move(event.shiftKey ? 0.25 : 4, placeOf(event.currentTarget, event)),
    onKeyDown(event): void {
      const [times, by] = keys[event.key] ?? [];
      if (!times || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      move(times, undefined, by);
    },
  };
}
