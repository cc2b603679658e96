import { extent, max } from "d3-array";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { type ColourScale, shareOf } from "../../maps/colourScale.ts";
import { pixelTable } from "../../maps/palettes.ts";
import { useTheme } from "../../state/settings.ts";
import { counted } from "../../text/format.ts";
import { ScaleBar } from "../parts.tsx";
import type { Drawing } from "./worker.ts";

/** In the canvas's pixels. */
const [width, tallest, margin] = [1200, 900, 36];

/** A realization, seen from above. */
export function Dots({ drawing: { points, values }, legend }: { drawing: Drawing; legend: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const reach = max(values, Math.abs) || 1;
  const scale: ColourScale = { low: -reach, high: reach, logarithmic: false, palette: "conductivity" };
  const [across, up] = [0, 1].map((axis) => {
    const [low = 0, high = 0] = extent(points, (point) => point[axis]);
    return { middle: (low + high) / 2, size: high - low };
  });
  const zoom = Math.min((width - 2 * margin) / across.size, (tallest - 2 * margin) / up.size, 1e30);
  const height = Math.round(Math.max(tallest / 4, zoom * up.size + 2 * margin));

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const room = zoom * Math.min(Math.sqrt(across.size * up.size), 2 * across.size, 2 * up.size);
    const radius = Math.max(5, Math.min(margin - 8, (0.42 * room) / Math.sqrt(points.length) || 14));
    const colours = new Uint8Array(pixelTable(scale.palette, theme).buffer);
    context.clearRect(0, 0, width, height);
    Object.assign(context, { strokeStyle: "rgb(128 128 128 / 0.6)", lineWidth: 1.5 });
    points.forEach(([x, y], point) => {
      const colour = 4 * Math.round(255 * shareOf(scale, values[point]));
      context.fillStyle = `rgb(${colours.subarray(colour, colour + 3).join(" ")})`;
      context.beginPath();
      context.arc(width / 2 + zoom * (x - across.middle), height / 2 - zoom * (y - up.middle), radius, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    });
  });

  const label = `A realization on ${counted(points.length, "point")}`;
  return (
    <>
      <canvas ref={canvas} className="picture" role="img" aria-label={label} width={width} height={height} />
      <ScaleBar legend={legend} scale={scale} />
    </>
  );
}
