import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/** Starts `darcyscope serve` on a free port, for as long as the running test lasts. `command` is how to call `darcyscope`. */
export async function served([program, ...first]: string[], args: string[], env = process.env) {
  const child = spawn(program, [...first, "serve", "--port", "0", ...args], { env });
  onTestFinished(() => void child.kill());
  let told = "";
  child.stderr.on("data", (text) => (told += text));
  const ended = once(child, "close");
  const failure = ended.then(() => Promise.reject(new Error(`The server ended: ${told}`)));
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), failure]);
  return { address: new URL(address), child, ended, told: () => told };
}
