import "../styles/methods.css";
import type { ReactNode } from "react";

/** Rows of text, with the headings first. */
export function Table({ label, rows: [headings, ...rows] }: { label: string; rows: string[][] }): ReactNode {
  return (
    <table className="results" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={headings[column + 1]}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
