import { ScenarioError } from "../definition/errors.ts";
import { limits } from "../definition/limits.ts";

type Refuse = (message: string) => never;

function refuseScenario(message: string): never {
  throw new ScenarioError([{ path: [], message }]);
}

/** Call it before reading, where the size is known. */
export function refuseOversized(bytes: number, refuse: Refuse = refuseScenario): void {
  if (bytes > limits.fileBytes) refuse(`the file is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB`);
}

/** By its byte-order mark, or by the zero byte of a first character that is ASCII. */
export function unicodeEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(
  bytes: Uint8Array,
  warn?: (warning: string) => void,
  refuse: Refuse = refuseScenario,
): string {
  refuseOversized(bytes.length, refuse);
  const encoding = unicodeEncoding(bytes);
  const unicode = decodeStrictly(bytes, encoding);
  const marked = encoding !== "utf-8" || (bytes[0] === 0xef && bytes[1] === 0xbb);
  if (unicode === undefined && marked) refuse(`the file is not valid ${encoding.toUpperCase()}; save it as UTF-8`);
  // Unless it streams, Node 20 reads this code page as Latin-1, which has no € or dashes.
  const text = unicode ?? new TextDecoder("windows-1252").decode(bytes, { stream: true });
  if (text.includes("\0")) refuse("the file is not text in UTF-8 or UTF-16; save it as plain text, in UTF-8");
  if (unicode === undefined)
    warn?.("The file is not UTF-8, so it was read as Windows-1252. Check its title and names.");
  return text;
}
