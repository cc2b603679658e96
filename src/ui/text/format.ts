const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Making a formatter takes far longer than using one, and a streaming page writes hundreds of numbers a second. */
const formatters = new Map<string, Intl.NumberFormat>();

function written(value: number, limit: "maximumSignificantDigits" | "maximumFractionDigits", digits: number): string {
  const formatter = formatters.get(limit + digits) ?? new Intl.NumberFormat("en-US", { [limit]: digits });
  formatters.set(limit + digits, formatter);
  return formatter.format(value);
}

export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function scientific(value: number, digits: number): string {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const power = String(exponent).replace(/./g, (sign) => (sign === "-" ? "⁻" : superscripts[Number(sign)]));
  return mantissa === 1 ? `10${power}` : `${mantissa}×10${power}`;
}

export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return "none";
  if (!Number.isFinite(value)) return "never";
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  const text = plain ? written(value + 0, "maximumSignificantDigits", digits) : scientific(value, Math.min(digits, 15));
  return text.replace("-", "−");
}

/** With enough digits to show a change of `step`, as a head of 1,002.4 needs. */
export function formatTo(value: number, step: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 1;
  return formatNumber(value, Number.isFinite(digits) ? Math.min(12, Math.max(2, digits)) : 4);
}

export function formatCount(count: number): string {
  return written(count, "maximumFractionDigits", 0);
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Only a probability of exactly 0 or 1 is written as 0% or 100%. */
export function formatPercent(share: number): string {
  if (Number.isNaN(share)) return "none";
  const percent = 100 * share;
  if (percent > 99.9 && share < 1) return ">99.9%";
  if (percent < 0.1 && share > 0) return "<0.1%";
  return `${written(percent, "maximumFractionDigits", percent < 10 || percent > 99 ? 1 : 0)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${formatNumber(seconds, 2)} s`;
  if (seconds < 5400) return `${formatNumber(seconds / 60, 2)} min`;
  return seconds < 172_800 ? `${formatNumber(seconds / 3600, 2)} h` : `${formatNumber(seconds / 86_400, 2)} days`;
}

/** Numbered from 0, as in the scenario and in messages. */
export function itemName(noun: string, index: number, count: number): string {
  return count === 1 ? noun : `${noun} ${index}`;
}

/** `reachedWell` becomes "reached well". */
export function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function capitalised(text: string): string {
  return text.startsWith("ln ") ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Rounded to the power of ten below `fineness`, so that scenarios stay readable. */
export function roundedTo(value: number, fineness: number): number {
  const step = 10 ** Math.floor(Math.log10(fineness));
  return rounded(Math.round(value / step) * step, 15);
}
