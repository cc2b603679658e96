// Parts and checkpoints as text. They may be longer than a string, so they are written and read in pieces.
import { createReadStream } from "node:fs";
import { JSONParser } from "@streamparser/json";
import { PartError, type StoredJournal } from "../engine/node/journal/format.ts";
import { unicodeEncoding } from "../io/text.ts";
import { blame } from "./failure.ts";
import { jsonPieces } from "./jsonPieces.ts";

/** All in ASCII, since a shell may pass what it redirects through its own code page. */
export function* journalPieces(journal: StoredJournal): Generator<string> {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  for (const piece of jsonPieces(journal)) yield piece.replace(/[\u0080-\uffff]/g, escaped);
  yield "\n";
}

async function* textOf(file: string): AsyncGenerator<string> {
  let [decoder, start]: [TextDecoder | undefined, Buffer] = [undefined, Buffer.alloc(0)];
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file, { highWaterMark: 2 ** 20 })) {
    if (decoder) yield decoder.decode(chunk, { stream: true });
    else {
      // A pipe may hand over the first byte alone.
      start = Buffer.concat([start, chunk]);
      if (start.length < 2) continue;
      decoder = new TextDecoder(unicodeEncoding(start));
      yield decoder.decode(start, { stream: true });
    }
  }
  yield decoder?.decode() ?? start.toString();
}

/** The JSON in a file, or on standard input for `-`, in UTF-8 or UTF-16. `kind` is what it should be. */
export async function readSaved(file: string, kind: string, name = file): Promise<{ document: unknown; size: number }> {
  const parser = new JSONParser({ paths: ["$"], stringBufferSize: 2 ** 16 });
  let [document, size, isBlank]: [unknown, number, boolean] = [undefined, 0, true];
  parser.onValue = ({ value }) => {
    document = value;
  };
  try {
    for await (const text of textOf(file)) {
      if (isBlank && !/^\s*(\{|$)/.test(text))
        throw new PartError(`${name} is not a Darcyscope ${kind}: it does not start with {.`);
      isBlank &&= !text.trim();
      size += text.length;
      try {
        parser.write(text);
      } catch {
        const fault = document ? "it goes on after the end of its JSON" : "it is not valid JSON";
        throw new PartError(`${name} is damaged, or is not a Darcyscope ${kind}: ${fault}.`);
      }
    }
  } catch (error) {
    blame(`read ${name}`, error);
  }
  if (document) return { document, size };
  throw new PartError(
    isBlank ? `${name} is empty, and so is no ${kind}.` : `${name} is cut short: its JSON does not end.`,
  );
}
