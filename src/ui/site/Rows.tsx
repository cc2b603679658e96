import type { ReactNode } from "react";
import { download } from "../state/files.ts";
import { counted, formatCount, formatNumber } from "../text/format.ts";
import { valueName } from "./figures.ts";
import type { TablePreview } from "./protocol.ts";

const mostColumns = 30;
const mostReasons = 500;

/** The top of the table as it was understood, with the columns in use marked. */
export function FirstRows({ preview }: { preview: TablePreview }): ReactNode {
  const { columns, firstRows, choices } = preview;
  const used = [choices.x, choices.y, choices.value, choices.error];
  const shown = [...columns.keys()].filter((column) => column < mostColumns || used.includes(column));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className="first-rows" aria-label="The first rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Row</th>
            {shown.map((column) => (
              <th key={column} data-used={used.includes(column)}>
                {columns[column]}
              </th>
            ))}
            <th>{valueName(preview)}</th>
          </tr>
        </thead>
        <tbody>
          {firstRows.map(({ row, cells, value }) => (
            <tr key={row}>
              <td>{row}</td>
              {shown.map((column) => (
                <td key={column} data-used={used.includes(column)}>
                  {cells[column]}
                </td>
              ))}
              <td>{value === undefined ? "–" : formatNumber(value, 4)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function LeftOutRows({ preview: { leftOut } }: { preview: Pick<TablePreview, "leftOut"> }): ReactNode {
  if (leftOut.length === 0) return null;
  const lines = (most?: number): string[] => leftOut.slice(0, most).map(({ row, reason }) => `Row ${row}: ${reason}`);
  return (
    <details className="left-out" open>
      <summary>{counted(leftOut.length, "row")} left out</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ul tabIndex={0} aria-label="Rows left out">
        {lines(mostReasons).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {leftOut.length > mostReasons && (
        <button type="button" className="link" onClick={() => download("left out", "txt", lines().join("\n"))}>
          These are the first {mostReasons}. Save all {formatCount(leftOut.length)} as text
        </button>
      )}
    </details>
  );
}
