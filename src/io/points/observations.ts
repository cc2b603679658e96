import { limits } from "../../definition/limits.ts";
import { count, quote } from "../../definition/wording.ts";
import { observationProblems } from "../../estimators/posterior/checks.ts";
import { isSolid } from "../../math/grid.ts";
import { isSteady } from "../../models/models.ts";
import { type Observation, observationSchema, outputOf } from "../../models/observations.ts";
import { readingProblems } from "../../models/outputChecks.ts";
import { type Output, quantityOf } from "../../models/outputs.ts";
import { explain } from "../../scenario/explain.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { refuseFile } from "../site/rules.ts";
import { type DecimalMark, isBlank, isMissingCode } from "../textNumbers.ts";
import { cellReader } from "./cells.ts";
import { columnName } from "./headers.ts";
import { type ObservationColumns, observationColumns, quantityNamed } from "./observationColumns.ts";
import type { LeftOut, Table, TableRow } from "./types.ts";

/** For what the table itself does not say. */
export interface ObservationChoices {
  quantity?: string;
  error?: number;
  decimal?: DecimalMark;
}

export interface TableObservations {
  observations: Observation[];
  leftOut: LeftOut[];
  notes: string[];
}

/** Why a row gives no observation. */
class Skipped extends Error {}

/** Turns rows into observations that suit a scenario. */
class RowReader {
  private readonly readers: ReturnType<typeof cellReader>[];

  constructor(
    private readonly table: Table,
    private readonly columns: ObservationColumns,
    private readonly scenario: Scenario,
    private readonly choices: ObservationChoices,
  ) {
    this.readers = table.columns.map((_, column) => cellReader(table, column, { decimal: choices.decimal }));
  }

  observation(row: TableRow, { column, quantity: ofColumn }: ObservationColumns["values"][number]): Observation {
    if (row.flaw) throw new Skipped(row.flaw);
    const said = ofColumn ?? this.text(row, this.columns.quantity) ?? this.choices.quantity ?? "";
    const quantity = quantityNamed(said) as Output["quantity"] | undefined;
    if (!quantity) throw new Skipped(said ? `${quote(said)} is no quantity that is known` : "it names no quantity");
    const value = this.number(row, column);
    const name = this.text(row, this.columns.name)?.slice(0, 100);
    const keys = {
      quantity,
      ...this.setting(row, quantity),
      value: value * this.unit(column),
      error: this.error(row, column, value),
    };
    const { data, error } = observationSchema.safeParse({ ...keys, ...(name && { name }) }, { reportInput: true });
    const { grid, model } = this.scenario;
    const [problem] = error
      ? explain(error.issues, () => [])
      : [
          ...observationProblems({ ...this.scenario, observations: [data] }).map(({ message }) => ({
            path: [],
            message,
          })),
          ...readingProblems(outputOf(data), grid, model),
        ];
    if (problem) throw new Skipped([problem.path.join("."), problem.message].filter(Boolean).join(": "));
    return data as Observation;
  }

  /** Where and when, as far as the quantity takes that. */
  private setting(row: TableRow, quantity: Output["quantity"]): object {
    const { plan, z, time, well, side } = this.columns;
    const { grid, model } = this.scenario;
    const output = { quantity } as Output;
    const { options } = quantityOf(output);
    const axes = plan && (isSolid(grid) && z !== undefined ? [...plan, z] : plan);
    const at = (): number[] | undefined => axes?.map((column) => this.number(row, column));
    const given = (column?: number): number | undefined =>
      this.text(row, column) ? this.number(row, column as number) : undefined;
    const keys = {
      at,
      from: at,
      time: () => (model && isSteady(output, model) ? undefined : given(time)),
      well: () => given(well),
      side: () => this.text(row, side)?.toLowerCase(),
      through: () => this.text(row, side)?.toLowerCase(),
    };
    const taken = Object.entries(keys).map(([key, read]) => [key, key in options ? read() : undefined]);
    return Object.fromEntries(taken.filter(([, value]) => value !== undefined));
  }

  /** A column in percent holds hundredths. */
  private unit(column: number): number {
    return /%|percent/i.test(this.table.columns[column]) ? 0.01 : 1;
  }

  /** An error in percent is of the value, unless the value is in percent too. */
  private error(row: TableRow, valueColumn: number, value: number): number {
    const { error } = this.columns;
    if (error !== undefined && this.text(row, error)) {
      const ofValue = this.unit(error) < 1 && this.unit(valueColumn) === 1 ? Math.abs(value) : 1;
      return this.number(row, error) * Math.min(this.unit(error), this.unit(valueColumn)) * ofValue;
    }
    if (this.choices.error === undefined) throw new Skipped("it has no error, and none is chosen for such rows");
    return this.choices.error;
  }

  private text({ cells }: TableRow, column?: number): string | undefined {
    const cell = column === undefined ? "" : (cells[column] ?? "");
    return isBlank(cell) ? undefined : cell;
  }

  private number(row: TableRow, column: number): number {
    const cell = this.readers[column](row);
    if (typeof cell !== "number") {
      if (cell.kind === "ambiguous") refuseFile(`in row ${row.row}, ${cell.reason}; choose the decimal mark`);
      throw new Skipped(cell.reason);
    }
    // Unlike a measurement, a place or a time may well be 9999.
    const isMeasured = column === this.columns.error || this.columns.values.some((one) => one.column === column);
    if (isMeasured && isMissingCode(cell))
      throw new Skipped(`${columnName(this.table, column)} is ${cell}, a code for no value`);
    return cell;
  }
}

function notesOn(table: Table, { values, time, date }: ObservationColumns, observations: Observation[]): string[] {
  const kinds = [...new Set(observations.map(({ quantity }) => quantity))].join(", ");
  const from = values.map(({ column }) => columnName(table, column)).join(", ");
  const clock = time ?? date;
  const isTimeless = clock !== undefined && observations.some((observation) => !("time" in observation));
  return [
    ...table.notes,
    `Read ${count(observations.length)} observations (${kinds}) from ${from}, taken to be in the scenario's units.`,
    ...(isTimeless ? [`${columnName(table, clock)} is not used for what the model holds steady.`] : []),
  ];
}

/** The observations in a table that `readSiteFile` has read. A table that gives none is a `SiteFileError`. */
export function interpretObservations(
  table: Table,
  scenario: Scenario,
  choices: ObservationChoices = {},
): TableObservations {
  const columns = observationColumns(table);
  if (columns.error === undefined && choices.error === undefined)
    refuseFile('it has no column "error"; add one, or choose one error for all rows');
  if (columns.quantity === undefined && !columns.values[0].quantity && choices.quantity === undefined)
    refuseFile('it does not say what was measured; add a column "quantity", or choose one for all rows');
  const reader = new RowReader(table, columns, scenario, choices);
  const [observations, leftOut]: [Observation[], LeftOut[]] = [[], []];
  for (const row of table.rows) {
    // With a column for each quantity, a row need not fill them all.
    const filled = columns.values.filter(({ column }) => !isBlank(row.cells[column] ?? ""));
    for (const values of filled.length > 0 && !row.flaw ? filled : columns.values.slice(0, 1)) {
      try {
        observations.push(reader.observation(row, values));
      } catch (error) {
        if (!(error instanceof Skipped)) throw error;
        leftOut.push({ row: row.row, reason: error.message });
      }
    }
    if (observations.length > limits.observations)
      refuseFile(`it holds more than the limit of ${count(limits.observations)} observations`);
  }
  if (observations.length === 0)
    refuseFile(
      `no row gives an observation${leftOut.length ? `; in row ${leftOut[0].row}, ${leftOut[0].reason}` : ""}`,
    );
  return { observations, leftOut, notes: notesOn(table, columns, observations) };
}
