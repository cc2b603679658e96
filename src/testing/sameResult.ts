import { expect } from "vitest";

function* differences(found: unknown, wanted: unknown, path: string, tolerance: number, size = 0): Generator<string> {
  if (typeof found === "number" && typeof wanted === "number") {
    if (!(Math.abs(found - wanted) <= tolerance * Math.max(size, Math.abs(wanted))))
      yield `${path}: ${found}, not ${wanted}`;
  } else if (found && wanted && typeof found === "object" && typeof wanted === "object") {
    const numbers = Array.isArray(wanted) ? wanted.filter(Number.isFinite) : [];
    const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (const key of new Set([...Object.keys(found), ...Object.keys(wanted)]))
      yield* differences(Object(found)[key], Object(wanted)[key], `${path}.${key}`, tolerance, largest);
  } else if (found !== wanted) yield `${path}: ${JSON.stringify(found)}, not ${JSON.stringify(wanted)}`;
}

/** Every key but `seconds`, as JSON has it. The tolerance is relative, and in a list, to its largest number. */
export function expectSameResult(found: object, wanted: object, tolerance = 1e-12): void {
  const [one, other] = [found, wanted].map((result) => JSON.parse(JSON.stringify({ ...result, seconds: 0 })));
  expect([...differences(one, other, "result", tolerance)].slice(0, 5)).toEqual([]);
}
