import { type CanvasHTMLAttributes, type ReactNode, useEffect, useRef } from "react";
import type { Picture } from "../../fields/facies/multiPoint/trainingImage.ts";

/** One for each material. They differ in lightness too, for readers who cannot tell hues apart. */
const colours = [
  [58, 72, 84],
  [240, 200, 90],
  [86, 180, 233],
  [200, 90, 20],
  [245, 240, 228],
  [0, 130, 95],
];

export function Swatch({ material }: { material: number }): ReactNode {
  return <i className="swatch-of-material" style={{ background: `rgb(${colours[material]})` }} />;
}

type Props = { picture: Picture } & CanvasHTMLAttributes<HTMLCanvasElement>;

/** North is up. */
export function PictureCanvas({ picture, ...rest }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const { width, height, pixels } = picture;
    const image = new ImageData(width, height);
    image.data.fill(255);
    pixels.forEach((material, pixel) => {
      image.data.set(colours[material], 4 * ((pixel % width) + width * (height - 1 - Math.floor(pixel / width))));
    });
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [picture]);
  return <canvas ref={canvas} className="training-image" width={picture.width} height={picture.height} {...rest} />;
}
