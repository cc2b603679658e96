import { type KeyboardEvent, type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { SphereGrid } from "../../../fields/sphere/grid.ts";
import type { Facing } from "../../../fields/sphere/orthographic.ts";
import { Switch } from "../../controls/choices.tsx";
import { useTheme } from "../../state/settings.ts";
import { degree, GlobePainter } from "./paint.ts";

export function welcomesMotion(): boolean {
  return !matchMedia("(prefers-reduced-motion: reduce)").matches;
}

const radiansASecond = 9 * degree;
/** In ms. Turning by itself needs no more than 30 pictures a second, and makes up for no pause. */
const [turningInterval, longestInterval] = [30, 100];
/** To the right and downwards, as a drag is. */
const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function Globe({ grid, values }: { grid: SphereGrid; values: Float32Array }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const facing = useRef<Facing>({ longitude: Math.PI, latitude: 20 * degree });
  const grip = useRef<{ x: number; y: number }>(undefined);
  const turnedAt = useRef(0);
  const [painter] = useState(() => new GlobePainter());
  const [turning, setTurning] = useState(welcomesMotion);
  const theme = useTheme();

  // Before the browser paints, so that the globe is never a time step behind the flat map.
  useLayoutEffect(() => {
    let painted: { facing: Facing; width: number } | undefined;
    let request = 0;
    function tick(): void {
      request = requestAnimationFrame(tick);
      const elapsed = performance.now() - turnedAt.current;
      if (turning && !grip.current && elapsed > turningInterval) {
        const angle = (radiansASecond * Math.min(elapsed, longestInterval)) / 1000;
        facing.current = { ...facing.current, longitude: facing.current.longitude - angle };
        turnedAt.current += elapsed;
      }
      const width = canvas.current?.clientWidth;
      if (!canvas.current || !width || (painted?.facing === facing.current && painted.width === width)) return;
      painter.paint(canvas.current, { grid, values, theme }, facing.current);
      painted = { facing: facing.current, width };
    }
    tick();
    return () => cancelAnimationFrame(request);
  }, [painter, grid, values, theme, turning]);

  function turn(right: number, down: number): void {
    const { longitude, latitude } = facing.current;
    const tilt = Math.max(-90 * degree, Math.min(90 * degree, latitude + down));
    facing.current = { longitude: longitude - right, latitude: tilt };
    setTurning(false);
  }

  function onPointerDown({ currentTarget, pointerId, isPrimary, button, clientX, clientY }: PointerEvent): void {
    if (!isPrimary || button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    grip.current = { x: clientX, y: clientY };
  }

  function onPointerMove({ currentTarget, isPrimary, clientX, clientY }: PointerEvent): void {
    if (!grip.current || !isPrimary) return;
    const radius = currentTarget.clientWidth / 2;
    turn((clientX - grip.current.x) / radius, (clientY - grip.current.y) / radius);
    grip.current = { x: clientX, y: clientY };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = arrows[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    turn(10 * degree * arrow[0], 10 * degree * arrow[1]);
  }

  return (
    <section className="card">
      <header>
        <h2>Globe</h2>
        <Switch label="Turn by itself" checked={turning} onChange={setTurning} />
      </header>
      <div
        className="globe"
        role="application"
        aria-label="Globe. Drag it, or turn it with the arrow keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
        tabIndex={0}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => {
          grip.current = undefined;
        }}
        onKeyDown={onKeyDown}
      >
        <canvas ref={canvas} />
      </div>
    </section>
  );
}
