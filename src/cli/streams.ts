import { printable } from "../definition/wording.ts";

// Without a listener, a closed pipe would end the process with a stack trace. `print` hears of it by callback.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** A message for people, on standard error. */
export function tell(message: string): void {
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

export function warn(warning: string): void {
  tell(`Warning: ${printable(warning)}`);
}

function write(text: string): Promise<NodeJS.ErrnoException | null | undefined> {
  return new Promise((resolve) => process.stdout.write(text, resolve));
}

export function* gathered(pieces: Iterable<string>): Generator<string> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 2 ** 16) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** Writes to standard output at its reader's pace. A reader that leaves early, like `head`, is no failure. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const chunk of gathered(pieces)) {
    const error = await write(chunk);
    if (error?.code === "EPIPE") return;
    if (error) throw error;
  }
}
