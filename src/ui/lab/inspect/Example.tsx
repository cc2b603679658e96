import type { ReactNode } from "react";
import type { Grid } from "../../../math/grid.ts";
import { planeOf } from "../../../math/plane.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { Picture, ScaleBar } from "../parts.tsx";

interface Props {
  title: string;
  grid: Grid;
  values: Float64Array;
  scale: ColourScale;
}

/** One realization. A single row or column of cells is a strip, from left to right. */
export function Example({ title, grid, values, scale }: Props): ReactNode {
  const { cells, size } = planeOf(grid).grid;
  const isLine = cells.includes(1);
  const aspect = isLine ? Infinity : size[0] / size[1];
  return (
    <div className="example" style={{ maxWidth: Math.min(520, 280 * Math.max(0.75, aspect)) }}>
      <Picture
        label={`A realization by ${title}`}
        values={values}
        cells={isLine ? [values.length, 1] : cells}
        aspect={aspect}
        scale={scale}
      />
      <ScaleBar legend={grid.cells.length === 3 ? "ln K, middle layer" : "ln K"} scale={scale} />
    </div>
  );
}
