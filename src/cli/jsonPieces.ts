/** `JSON.stringify` of plain data in pieces, since many maps together are longer than a string may be. */
export function* jsonPieces(value: unknown): Generator<string> {
  const isList = Array.isArray(value);
  if (typeof value !== "object" || value === null || (isList && typeof value[0] === "number")) {
    yield JSON.stringify(value);
    return;
  }
  yield isList ? "[" : "{";
  const entries = Object.entries(value).filter(([, entry]) => isList || entry !== undefined);
  for (const [index, [key, entry]] of entries.entries()) {
    yield (index ? "," : "") + (isList ? "" : `${JSON.stringify(key)}:`);
    yield* jsonPieces(entry ?? null);
  }
  yield isList ? "]" : "}";
}
