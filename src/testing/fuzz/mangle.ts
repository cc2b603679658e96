import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import type { Dice } from "./dice.ts";

const debris = [
  ...'\n\r\t\0 ",;|#*/-<>(){}[]%°\\',
  ...["0", "-1", "1e308", "1e-320", "1e999", "99999999999", "nan", "nil", "true", "\ud800", "\u202e"],
  ...["__proto__", "constructor", "toString"],
];

function spliced(bytes: Uint8Array, at: number, cut: number, insert: Uint8Array): Uint8Array {
  return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]);
}

function replaceOne(bytes: Uint8Array, pattern: RegExp, dice: Dice): Uint8Array {
  const matches = [...Buffer.from(bytes).toString("latin1").matchAll(pattern)];
  if (matches.length === 0) return bytes;
  const { index, 0: word } = dice.pick(matches);
  return spliced(bytes, index, word.length, Buffer.from(dice.pick(debris)));
}

function edit(bytes: Uint8Array, dice: Dice): Uint8Array {
  const at = dice.whole(0, bytes.length);
  return dice.pick([
    () => bytes.subarray(0, at),
    () => spliced(bytes, at, 1, Uint8Array.of(bytes[at] ^ (1 << dice.whole(0, 7)))),
    () => spliced(bytes, at, dice.whole(0, 8), Buffer.from(dice.pick(debris))),
    () => replaceOne(bytes, /[\d.]+/g, dice),
    () => replaceOne(bytes, /[\d.]+/g, dice),
    () => replaceOne(bytes, /[a-z]+/gi, dice),
  ])();
}

/** A long run finds patterns that take quadratic time, and lists that are too long for the stack. */
export function stuttered(bytes: Uint8Array, dice: Dice): Uint8Array {
  const at = dice.whole(0, bytes.length);
  const part = dice.chance(0.3) ? Buffer.from(dice.pick(debris)) : bytes.subarray(at, at + dice.pick([1, 1, 2, 5]));
  return spliced(bytes, at, 0, Buffer.alloc(2 ** 18 * part.length, part.length ? part : 0));
}

export function damaged(bytes: Uint8Array, dice: Dice): Uint8Array {
  return dice.list(1, 3, () => edit).reduce((sofar, change) => change(sofar, dice), bytes);
}

/** An archive is also harmed from within, since its own checks would catch the rest. */
export function mangledFile(bytes: Uint8Array, dice: Dice, harm = damaged): Uint8Array {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && dice.chance(0.7)) {
    const parts = unzipSync(bytes);
    const name = dice.pick(Object.keys(parts));
    return zipSync({ ...parts, [name]: harm(parts[name], dice) }, { level: 0 });
  }
  return dice.chance(0.05) ? harm(gzipSync(bytes), dice) : harm(bytes, dice);
}

const strangers = [
  ...["null", "true", '""', '"1"', "[]", "{}", "[[]]", "[null]", "0", "-0", "-1", "0.5", "1e999", "1e300", "5e-324"],
  ...['{"__proto__":{"polluted":1}}', '{"constructor":{"prototype":{"polluted":1}}}', '{"length":1e9}'],
  ...['{"toString":1,"valueOf":1}', '"__proto__"', '"constructor"', "9007199254740993", "4294967296"],
  `${"[".repeat(20_000)}${"]".repeat(20_000)}`,
  `${'{"a":'.repeat(20_000)}1${"}".repeat(20_000)}`,
];

/** JSON text in which one value is of another type or size, or one key has another name. */
export function mangledJson(value: unknown, dice: Dice): string {
  if (Object(value) !== value || dice.chance(0.1)) return dice.pick(strangers);
  const entries = Object.entries(value as object);
  const chosen = dice.whole(0, entries.length - 1);
  const parts = entries.map(([key, part], index) => {
    const isRenamed = index === chosen && dice.chance(0.1);
    const text = index === chosen && !isRenamed ? mangledJson(part, dice) : JSON.stringify(part);
    const name = isRenamed ? dice.pick(["__proto__", "constructor", "toString", ""]) : key;
    return Array.isArray(value) ? text : `${JSON.stringify(name)}:${text}`;
  });
  return Array.isArray(value) ? `[${parts}]` : `{${parts}}`;
}
