import { count, either } from "../../definition/wording.ts";
import { refuseFile } from "../site/rules.ts";
import type { Raster } from "./types.ts";
import { readValue, refuseManyValues, words } from "./values.ts";

const permeability = /^PERM[XYZ]$/;
const wanted = /^(PERM[XYZ]|ACTNUM|DIMENS|SPECGRID|D[XYZ]V?)$/;
/** These change arrays, or bring in others. */
const edits = /^(ADD|BOX|COPY|EQUALS|INCLUDE|MULTIPLY|OPERATE|M(IN|AX)VALUE|(ADD|COPY|EQUAL|MULTI)REG)$/;
const geometry = /^(COORD|ZCORN|MAPAXES)$/;
const lengthUnitsOfSystems = { METRIC: "m", FIELD: "ft", LAB: "cm" } as const;

export function isEclipse(lines: string[]): boolean {
  return lines.some((line) => /^\s*(PERM[XYZ]|SPECGRID|DIMENS|PORO)\s*(--.*|\s[\d.][\d\s.*/e+-]*)?$/i.test(line));
}

/** Appends `value`, `n*value`, or `n*`, which leaves n cells without one. `earlier` arrays count towards the limit. */
function append(values: number[], word: string, row: number, earlier: number): void {
  const [, repeats = "1", text = word] = /^([1-9]\d*)\*(.*)$/.exec(word) ?? [];
  refuseManyValues(earlier + values.length + Number(repeats));
  const value = readValue(text, row);
  for (let left = Number(repeats); left > 0; left--) values.push(value);
}

/** The numbers of the keywords that are wanted, and the names of the others. */
function readKeywords(lines: string[]): { records: Map<string, number[]>; others: Set<string> } {
  const records = new Map<string, number[]>();
  const others = new Set<string>();
  let open: { name: string; values: number[] } | undefined;
  let isEditing = false;
  let total = 0;
  for (const [index, line] of lines.entries()) {
    // What follows a slash is a comment too.
    const [content, afterSlash] = line.split("--", 1)[0].split("/", 2);
    const items = words(content);
    if (isEditing) {
      isEditing = items.length > 0 || afterSlash === undefined;
      continue;
    }
    if (!open) {
      const name = items.shift()?.toUpperCase() ?? "";
      // An edit's records start with the names of arrays, and a lone slash ends them.
      isEditing = edits.test(name) && name !== "BOX" && name !== "INCLUDE";
      if (records.has(name)) refuseFile(`row ${index + 1} gives ${name} a second time; export the final array alone`);
      if (wanted.test(name)) open = { name, values: [] };
      else if (/^[A-Z]+$/.test(name)) others.add(name);
    }
    if (!open) continue;
    // SPECGRID ends with a letter.
    for (const item of items)
      if (open.name !== "SPECGRID" || open.values.length < 3) append(open.values, item, index + 1, total);
    if (afterSlash === undefined) continue;
    records.set(open.name, open.values);
    total += open.values.length;
    open = undefined;
  }
  if (open) refuseFile(`${open.name} has no closing slash, so the file may be cut short`);
  return { records, others };
}

function uniform(values: number[] = []): number | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

export function readEclipse(lines: string[]): Raster {
  const { records, others } = readKeywords(lines);
  const names = [...records.keys()].filter((name) => permeability.test(name)).sort();
  if (names.length === 0) refuseFile("it lists no PERMX, PERMY or PERMZ; open the file that holds one");
  const active = records.get("ACTNUM");
  const arrays = names.map((name) => {
    const values = Float64Array.from(records.get(name) ?? []);
    if (active && active.length !== values.length) {
      refuseFile(`ACTNUM has ${count(active.length)} values, but ${name} has ${count(values.length)}`);
    }
    return { name, values: active ? values.map((value, cell) => (active[cell] === 0 ? Number.NaN : value)) : values };
  });
  const ignored = [...others].filter((name) => edits.test(name) || geometry.test(name));
  const coordinateUnit = Object.entries(lengthUnitsOfSystems).find(([system]) => others.has(system))?.[1];
  return {
    arrays,
    stated: { cells: records.get("SPECGRID") ?? records.get("DIMENS"), valueUnit: "mD", coordinateUnit },
    reservoir: { widths: [..."XYZ"].map((axis) => uniform(records.get(`D${axis}`) ?? records.get(`D${axis}V`))) },
    notes: ignored.length > 0 ? [`No ${either(ignored)} is applied: the array is taken as it is listed.`] : [],
  };
}
