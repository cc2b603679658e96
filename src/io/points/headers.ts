import { quote } from "../../definition/wording.ts";
import { findValueUnit } from "../site/units.ts";
import type { Table } from "./types.ts";

/** "LogPerm_mD" gives "log perm m d". */
export function wordsOf(header: string): string {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

const axis = (letter: string): RegExp =>
  new RegExp(
    `^((utm|point|coord\\w*|loc\\w*|pos\\w*|well|grid) ?)?${letter}(loc\\w*|coord\\w*|pos\\w*|utm|k?m|ft)?\\b`,
  );

/** What a header's words say that its column holds. */
const meanings = {
  easting: /\b(east|eastings?|rechtswert|este|utm ?e)\b|^e( k?m| ft)?$/,
  northing: /\b(north|northings?|hochwert|norte|utm ?n)\b|^n( k?m| ft)?$/,
  x: axis("x"),
  y: axis("y"),
  longitude: /\b(lon|long|lng|longitude?)(dd|\d*)\b/,
  latitude: /\b(lat|latitude?)(dd|\d*)\b/,
  degrees: /\b(deg|degrees?|dd)\b/,
  vertical: new RegExp(`${axis("z").source}|\\b(depth|elev|elevation|altitude)\\b`),
  conductivity:
    /^(log10|log|ln|lg)? ?(k|kf|kh|kx+|ks|ksat|hk)\b|conductiv|\b(log10|log|ln)?perm(x|eab\w*)?\b|\bhyd\w* cond/,
  transmissivity: /^(log10|log|ln|lg)? ?(t|trans)\b|transmis/,
  otherQuantity: /\b(electr\w*|ec|thermal|specific|[μu]s cm|m s cm|mg l|mg kg|ppm|temp\w*)\b|^t c$/,
  distance: /\b(distance|dist|position|chainage)\b/,
  time: /^t( (s|sec|min|h|hr|d|days?|yr|a))?$|\b(time|elapsed|zeit)\b|^(seconds|minutes|hours|days?|years)\b/,
  concentration: /^c\d*\b|\b(conc|konz)\w*|\b([mμun]?g l|ppm|ppb)\b/,
  value: /^(value|val|primary)\b/,
  error: /\b(error|err|sd|std|stdev|stddev|sigma|σ|uncertainty|deviation)(?!\p{L})/u,
  label:
    /^(|id|no|nr|n|index|fid|objectid|row|name|well|borehole|sample|station|unnamed 0)$|\b(id|no|number|date|year)$/,
  ln: /\b(ln|loge|log e|natural log)(k|t|perm\w*)?\b/,
  log10: /\b(log ?10|lg|base 10)(k|t|perm\w*)?\b/,
  log: /\blog(k|t|perm\w*)?\b/,
};

export type Meaning = keyof typeof meanings;

export function means(header: string, meaning: Meaning): boolean {
  return meanings[meaning].test(wordsOf(header.slice(0, 200)));
}

/** Projected coordinates come first, since they need no projecting. */
const coordinatePairs = [
  ["easting", "northing"],
  ["x", "y"],
  ["longitude", "latitude"],
] as const;

export function coordinateColumns(headers: string[]): [x: number, y: number] | undefined {
  for (const pair of coordinatePairs) {
    const [x, y] = pair.map((meaning) => headers.findIndex((header) => means(header, meaning)));
    if (x >= 0 && y >= 0 && x !== y) return [x, y];
  }
  return undefined;
}

export function namesConductivity(header: string): boolean {
  if (means(header, "otherQuantity") || means(header, "error")) return false;
  return means(header, "conductivity") || means(header, "transmissivity") || findValueUnit(header)?.quantity === "T";
}

/** A column as messages name it. */
export function columnName({ columns }: Table, column: number): string {
  return columns[column] ? quote(columns[column]) : `column ${column + 1}`;
}

/** The columns that a name could mean, in any case: its equals, or else those whose first words it is. */
export function columnsNamed({ columns }: Table, name: string): number[] {
  const loose = (text: string): string => wordsOf(text.toLowerCase());
  const tests = [
    (header: string) => header === name,
    (header: string) => loose(header) === loose(name),
    (header: string) => loose(header).startsWith(`${loose(name)} `),
  ];
  const matches = tests.map((test) => [...columns.keys()].filter((column) => test(columns[column])));
  return matches.find((found) => found.length > 0) ?? [];
}
