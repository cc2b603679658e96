/** Metres in each. */
export const lengthUnits = { m: 1, km: 1000, cm: 0.01, mm: 0.001, ft: 0.3048, usft: 1200 / 3937, mi: 1609.344 };
/** Seconds in each. */
export const timeUnits = { s: 1, min: 60, h: 3600, d: 86_400, yr: 31_557_600 };

export type LengthUnit = keyof typeof lengthUnits;
export type TimeUnit = keyof typeof timeUnits;

/** A consistent set. It has no time when the values have none to convert. */
export interface Units {
  length: LengthUnit;
  time?: TimeUnit;
}

interface ValueUnit {
  /** A spelling that `findValueUnit` reads back. */
  name: string;
  quantity: "K" | "T" | "permeability";
  /** In m/s or m²/s; for a permeability, the conductivity that it gives to water. */
  inSI: number;
  length?: LengthUnit;
  time?: TimeUnit;
}

const lengthWords: Record<LengthUnit, string> = {
  usft: "usft|ftus|us survey f[eo]+t",
  km: "km|kilomet(?:er|re)s?",
  cm: "cm|centimet(?:er|re)s?",
  mm: "mm",
  mi: "mi|miles?",
  ft: "ft|feet|foot",
  m: "m|met(?:er|re)s?",
};
const timeWords: Record<TimeUnit, string> = {
  s: "s|sec|seconds?",
  min: "min|minutes?",
  h: "h|hr|hours?",
  d: "d|days?",
  yr: "yr|y|a|years?",
};

/** ρg/μ of water at 20 °C, in 1/(m·s). */
const waterMobility = (998.2 * 9.80665) / 1.002e-3;
const darcy = 9.869233e-13;
const gallonPerDay = 3.785411784e-3 / timeUnits.d;

const namedUnits: [RegExp, ValueUnit][] = [
  [
    word("(gpd|gal/d(ay)?)[/ ](ft2|sq ?ft)"),
    { name: "gpd/ft2", quantity: "K", inSI: gallonPerDay / 0.3048 ** 2, length: "ft", time: "d" },
  ],
  [
    word("(gpd|gal/d(ay)?)[/ ]ft"),
    { name: "gpd/ft", quantity: "T", inSI: gallonPerDay / 0.3048, length: "ft", time: "d" },
  ],
  [word("md|millidarc(y|ys|ies)"), { name: "mD", quantity: "permeability", inSI: 1e-3 * darcy * waterMobility }],
  [word("darc(y|ys|ies)"), { name: "darcy", quantity: "permeability", inSI: darcy * waterMobility }],
];
const squareMetres: ValueUnit = { name: "m2", quantity: "permeability", inSI: waterMobility };

/** A length or its square over a time: m/s, m2/d, ft_per_day, m s-1. */
const ratio = word(
  `(${Object.values(lengthWords).join("|")})(?:(2)|(?=[ /.·]|[a-z]+-1))(?: ?/ ?| per |[ .·])?(${Object.values(timeWords).join("|")})(?:-1)?`,
);

function word(pattern: string): RegExp {
  return new RegExp(`(?<![\\p{L}])(?:${pattern})(?![\\p{L}])`, "u");
}

function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/−/g, "-")
    .replace(/\^|\*\*/g, "")
    .replace(/[_\s]+/g, " ");
}

function named<Unit extends string>(words: Record<Unit, string>, text: string): Unit | undefined {
  return (Object.keys(words) as Unit[]).find((unit) => word(words[unit]).test(text));
}

export function findLengthUnit(header: string): LengthUnit | undefined {
  return named(lengthWords, tidy(header));
}

/** The unit of K, T or permeability in a header, with a power of ten that directly precedes it: `K (1e-5 m/s)`. */
export function findValueUnit(header: string): ValueUnit | undefined {
  const text = tidy(header);
  const known = namedUnits.find(([pattern]) => pattern.test(text));
  const match = ratio.exec(text);
  const length = match && named(lengthWords, match[1]);
  const time = match && named(timeWords, match[3]);
  if (!length || !time) return known?.[1] ?? (/(?<![a-z/])m2[)\]]?$/.test(text) ? squareMetres : undefined);
  const exponent = /(?:^|[ ([x×*])(?:1e|10)(-\d+) ?$/.exec(text.slice(0, match.index))?.[1];
  return {
    name: `${exponent ? `1e${exponent} ` : ""}${length}${match[2] ?? ""}/${time}`,
    quantity: match[2] ? "T" : "K",
    inSI: (10 ** Number(exponent ?? 0) * lengthUnits[length] ** (match[2] ? 2 : 1)) / timeUnits[time],
    length,
    time,
  };
}

/** Without the rounding noise that would turn 772.239 km into 772239.0000000001 m. */
export function convertLength(length: number, from: LengthUnit | "none", to: LengthUnit): number {
  return from === "none" || from === to
    ? length
    : Number(((length * lengthUnits[from]) / lengthUnits[to]).toPrecision(15));
}
