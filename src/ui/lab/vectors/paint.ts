import type { Drift } from "../../../fields/vectors/drift.ts";
import type { Scene } from "../../../fields/vectors/scene.ts";

export const canvasWidth = 1080;
const nodesPerArrow = 3;

function pixelOf({ cells }: Scene, x: number, y: number): [number, number] {
  const node = canvasWidth / cells[0];
  return [(x + 0.5) * node, (cells[1] - y - 0.5) * node];
}

/** Of the middle layer. */
export function arrowsOf(scene: Scene): Path2D {
  const [path, { cells, vectors }] = [new Path2D(), scene];
  const [nx, ny, nz = 0] = cells;
  for (let j = 1; j < ny; j += nodesPerArrow) {
    for (let i = 1; i < nx; i += nodesPerArrow) {
      const at = cells.length * (i + nx * (j + ny * Math.floor(nz / 2)));
      const [u, v] = [0.8 * vectors[at], 0.8 * vectors[at + 1]];
      const point = (along: number, across: number): [number, number] =>
        pixelOf(scene, i + along * u - across * v, j + along * v + across * u);
      path.moveTo(...point(-1, 0));
      path.lineTo(...point(1, 0));
      path.moveTo(...point(0.5, 0.3));
      path.lineTo(...point(1, 0));
      path.lineTo(...point(0.5, -0.3));
    }
  }
  return path;
}

export function paintDrift(context: CanvasRenderingContext2D, scene: Scene, arrows: Path2D, drift: Drift): void {
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  Object.assign(context, { strokeStyle: "rgb(23 36 43 / 0.5)", lineWidth: 1.6, fillStyle: "#17242b" });
  context.stroke(arrows);
  context.beginPath();
  for (const [x, y] of drift.particles) {
    const [left, top] = pixelOf(scene, x, y);
    context.moveTo(left, top);
    context.arc(left, top, 3.2, 0, 2 * Math.PI);
  }
  context.fill();
}
