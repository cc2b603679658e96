import type { SphereGrid } from "../../../fields/sphere/grid.ts";
import { Disc, type Facing, project } from "../../../fields/sphere/orthographic.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { pixelTable } from "../../maps/palettes.ts";
import type { Theme } from "../../state/settings.ts";

export const globeScale: ColourScale = { palette: "difference", low: -3, high: 3, logarithmic: false };
export const degree = Math.PI / 180;

interface Scene {
  grid: SphereGrid;
  values: Float32Array;
  theme: Theme;
}

/** The field is painted at this many pixels across, and stretched. The lines are as sharp as the screen. */
const resolution = 440;
/** Of 256, where the lamp does not reach. */
const ambientLight = 130;

export class GlobePainter {
  private disc?: Disc;
  private readonly seen = new Float32Array(resolution ** 2);
  private readonly image = new ImageData(resolution, resolution);
  private readonly surface = Object.assign(document.createElement("canvas"), { width: resolution, height: resolution });

  paint(canvas: HTMLCanvasElement, scene: Scene, facing: Facing): void {
    const size = Math.round(canvas.clientWidth * devicePixelRatio);
    const context = canvas.getContext("2d");
    if (!context) return;
    if (canvas.width !== size || canvas.height !== size) Object.assign(canvas, { width: size, height: size });
    this.shade(scene, facing);
    context.drawImage(this.surface, 0, 0, size, size);
    drawGraticule(context, facing, size / 2);
  }

  private shade({ grid, values, theme }: Scene, facing: Facing): void {
    if (this.disc?.tilt !== facing.latitude) this.disc = new Disc(resolution, facing.latitude);
    const { disc, seen, image } = this;
    const { palette, low, high } = globeScale;
    const [colours, pixels] = [pixelTable(palette, theme), new Uint32Array(image.data.buffer)];
    disc.look(grid, values, facing.longitude, seen);
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      const colour = colours[Math.max(0, Math.min(255, ((256 * (seen[pixel] - low)) / (high - low)) | 0))];
      const light = (ambientLight + (256 - ambientLight) * disc.light[pixel]) | 0;
      // Red and blue are dimmed by one product, and green by another.
      const redAndBlue = Math.imul(colour & 0xff00ff, light) & 0xff00ff00;
      pixels[pixel] = 0xff000000 | ((redAndBlue | (Math.imul(colour & 0xff00, light) & 0xff0000)) >>> 8);
    }
    this.surface.getContext("2d")?.putImageData(image, 0, 0);
  }
}

/** Every 30°. */
function drawGraticule(context: CanvasRenderingContext2D, facing: Facing, radius: number): void {
  function trace(placeAt: (degrees: number) => [number, number], length: number): void {
    for (let along = 0, wasInView = false; along <= length; along += 3) {
      const [longitude, latitude] = placeAt(along);
      const [x, y, z] = project(facing, longitude * degree, latitude * degree);
      if (z >= 0) context[wasInView ? "lineTo" : "moveTo"](radius * (1 + x), radius * (1 - y));
      wasInView = z >= 0;
    }
  }
  context.beginPath();
  for (let longitude = 0; longitude < 360; longitude += 30) trace((along) => [longitude, along - 90], 180);
  for (let latitude = -60; latitude <= 60; latitude += 30) trace((along) => [along, latitude], 360);
  Object.assign(context, { strokeStyle: "rgb(23 36 43 / 0.35)", lineWidth: 0.8 * devicePixelRatio });
  context.stroke();
}
