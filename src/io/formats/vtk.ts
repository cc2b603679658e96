import { cellCount, type Grid, type Point, spacing } from "../../math/grid.ts";
import { binaryFile, doubles, type ExportedFile } from "../files.ts";
import type { MapSheet } from "../sheets.ts";

/** XML image data, with every statistic as an array over the cells. */
export function vtkFile({ stem, columns }: MapSheet, grid: Grid): ExportedFile {
  const inSpace = ([x, y, z]: Point, flat: number): number[] => [x, y, z ?? flat];
  const extent = inSpace(grid.cells, 0)
    .map((count) => `0 ${count}`)
    .join(" ");
  const [origin, widths] = [inSpace(grid.origin, 0), inSpace(spacing(grid), 1)].map((entries) => entries.join(" "));
  const byteCount = new Uint8Array(Uint32Array.of(8 * cellCount(grid)).buffer);
  const blockBytes = byteCount.length + 8 * cellCount(grid);
  const opening = [
    '<?xml version="1.0"?>',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${widths}">`,
    `<Piece Extent="${extent}"><CellData Scalars="${columns[0].name}">`,
    ...columns.map(
      ({ name }, index) =>
        `<DataArray type="Float64" Name="${name}" format="appended" offset="${index * blockBytes}"/>`,
    ),
    "</CellData></Piece></ImageData>",
    '<AppendedData encoding="raw">_',
  ];
  const blocks = columns.flatMap(({ values }) => [byteCount, doubles(values)]);
  return binaryFile(`${stem}.vti`, [opening.join("\n"), ...blocks, "\n</AppendedData>\n</VTKFile>\n"]);
}
