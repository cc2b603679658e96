import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError } from "commander";
import sirv from "sirv";
import { LinkError } from "../scenario/link.ts";
import { blame, UsageError } from "./failure.ts";
import { scenarioSource, wholeNumber } from "./flags.ts";
import { isLink } from "./input.ts";
import { linkEnding, usualServer } from "./link.ts";
import { print, tell, warn } from "./streams.ts";

interface ServeFlags {
  host: string;
  port: number;
  base: string;
  open: boolean;
}

/** The build puts it beside this code's folder. */
const siteFolder = "../site";

/** Like a plain static host, it has no fallback page. */
function siteServer(base: string): Server {
  const folder = fileURLToPath(new URL(siteFolder, import.meta.url));
  if (!existsSync(join(folder, "index.html"))) throw new UsageError("The page is not built. Run `npm run build`.");
  // With `dev`, each request looks at the disk, so an update while serving does no harm.
  const serveFile = sirv(folder, { dev: true, etag: true });
  return createServer((request, response) => {
    if (!request.url?.startsWith(base)) return void response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    // The page asks for no range, and sirv throws at one that runs backwards.
    delete request.headers.range;
    serveFile(request, response);
  });
}

async function listen(server: Server, { host, port }: ServeFlags): Promise<AddressInfo> {
  await once(server.listen(port, host), "listening").catch((error) => {
    if (error.code !== "EADDRINUSE") blame(`serve on ${host}, port ${port}`, error);
    throw new UsageError(`Port ${port} is in use, perhaps by another darcyscope serve. Stop that, or give --port.`);
  });
  return server.address() as AddressInfo;
}

async function endingOf(source: string | undefined): Promise<string> {
  if (source === undefined) return "";
  return linkEnding(source).catch((error) => {
    if (!(error instanceof LinkError) || isLink(source)) throw error;
    warn("This scenario is too big for a link, so the page opens without it. Drop the file on the page.");
    return "";
  });
}

async function openBrowser(address: string): Promise<void> {
  const failed = (): void => tell("No browser could be started. Open the address above in one.");
  try {
    const { default: open } = await import("open");
    const launcher = await open(address);
    if (launcher.exitCode) failed();
    else launcher.once("exit", (code) => code && failed());
  } catch {
    failed();
  }
}

async function serve(source: string | undefined, flags: ServeFlags): Promise<void> {
  const ending = await endingOf(source);
  const server = siteServer(flags.base);
  const { address, port } = await listen(server, flags);
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  const host = ["0.0.0.0", "::"].includes(address) ? "localhost" : flags.host;
  const page = `http://${isIPv6(host) ? `[${host}]` : host}:${port}${flags.base}${ending}`;
  await print([page, "\n"]);
  tell("Serving the workbench. Press Ctrl-C to stop.");
  if (!/^(127\.|::1$)/.test(address))
    tell("Other machines can open it too. They compute on WASM, since browsers keep WebGPU from plain HTTP.");
  if (flags.open) void openBrowser(page);
  await stopped;
  server.close().closeAllConnections();
}

/** Node would take an empty one for every address. */
function hostName(text: string): string {
  if (text.trim()) return text.trim().replace(/^\[(.*)\]$/, "$1");
  throw new InvalidArgumentError("It must be a name or an address of this machine.");
}

function basePath(text: string): string {
  const parts = text.split("/").filter(Boolean);
  if (parts.every((part) => /^[\w~-][\w.~-]*$/.test(part))) return ["", ...parts, ""].join("/");
  throw new InvalidArgumentError("It must be a path of letters, digits and hyphens, such as /courses/darcyscope/.");
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the workbench, and open it in the browser")
    .argument("[file]", scenarioSource)
    .option("--port <number>", "0 takes any that is free", wholeNumber(65_535, 0), usualServer.port)
    .option("--host <address>", "0.0.0.0 lets other machines in", hostName, usualServer.host)
    .option("--base <path>", "the page's path, such as behind a proxy", basePath, "/")
    .option("--no-open", "start no browser")
    .action(serve);
}
