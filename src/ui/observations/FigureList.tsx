import { Fragment, type ReactNode } from "react";

export type Row = [name: string, value: string];

export function FigureList({ rows }: { rows: Row[] }): ReactNode {
  return (
    <dl className="figures">
      {rows.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
