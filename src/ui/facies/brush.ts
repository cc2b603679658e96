import type { Picture } from "../../fields/facies/multiPoint/trainingImage.ts";

/** In pixels from the picture's south-west corner. */
export type Spot = [x: number, y: number];

/** The picture after a round brush has gone straight from one spot to another. */
export function brushed(picture: Picture, [ax, ay]: Spot, [bx, by]: Spot, width: number, material: number): Picture {
  const [dx, dy] = [bx - ax, by - ay];
  const pixels = picture.pixels.map((before, pixel) => {
    const [x, y] = [(pixel % picture.width) + 0.5 - ax, Math.floor(pixel / picture.width) + 0.5 - ay];
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    return (x - along * dx) ** 2 + (y - along * dy) ** 2 <= (width / 2) ** 2 ? material : before;
  });
  return { ...picture, pixels };
}
