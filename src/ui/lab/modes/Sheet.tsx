import { range } from "d3-array";
import type { ReactNode } from "react";
import { varying } from "../../../fields/generators/eigenpairs/tables.ts";
import type { Grid } from "../../../math/grid.ts";
import { largestSize } from "../../../math/numbers.ts";
import type { ColourScale, Palette } from "../../maps/colourScale.ts";
import { Picture } from "../parts.tsx";

/** What is shown of a grid: the first two axes that vary, in one layer of the third. */
export interface Cut {
  columns: number;
  rows: number;
  /** The number of its first cell. */
  start: number;
  aspect: number;
}

export function cutOf(grid: Grid, layer: number): Cut {
  const [[columns, rows = 1, layers = 1], [width, height]] = [varying(grid, grid.cells), varying(grid, grid.size)];
  return { columns, rows, start: Math.min(layer, layers - 1) * columns * rows, aspect: height ? width / height : 2.5 };
}

export function within({ columns, rows, start }: Cut, map: Float64Array): Float64Array {
  return map.subarray(start, start + columns * rows);
}

export function scaleAboutZero(palette: Palette, maps: Float64Array[]): ColourScale {
  const high = Math.max(1e-9, ...maps.map(largestSize));
  return { low: -high, high, logarithmic: false, palette };
}

interface Props {
  label: string;
  map: Float64Array;
  cut: Cut;
  scale: ColourScale;
}

const mostPoints = 600;

/** A map's cut as a picture, or as a curve where the grid is a line. */
export function Sheet({ label, map, cut, scale }: Props): ReactNode {
  const [{ columns, rows, aspect }, values] = [cut, within(cut, map)];
  if (rows > 1 || columns === 1)
    return <Picture label={label} values={values} cells={[columns, rows]} scale={scale} aspect={aspect} />;
  const points = range(0, columns, Math.ceil(columns / mostPoints)).map(
    (cell) => `${(cell + 0.5) / columns},${-values[cell] / scale.high}`,
  );
  return (
    <svg className="picture curve" role="img" aria-label={label} viewBox="0 -1.1 1 2.2" preserveAspectRatio="none">
      <path d="M0,0H1" />
      <polyline points={points.join(" ")} />
    </svg>
  );
}
