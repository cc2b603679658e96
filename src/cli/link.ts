import { type Command, InvalidArgumentError } from "commander";
import { encodeLink } from "../scenario/link.ts";
import { scenarioSource } from "./flags.ts";
import { isLink, readScenario } from "./input.ts";
import { print } from "./streams.ts";

/**
 * Where `darcyscope serve` listens. The port is the year of Darcy's law: the page's offline cache would answer for any other
 * program that later used a common one.
 */
export const usualServer = { host: "localhost", port: 1856 };

/** What follows the page's address in a link to a scenario. A link keeps its view and its embed. */
export async function linkEnding(source: string): Promise<string> {
  const scenario = await readScenario(source);
  if (!isLink(source)) return encodeLink({ scenario });
  const { search, hash } = new URL(source.trim().replace(/^[^?#]*/, ""), "http://localhost");
  return search + hash;
}

function pageAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text.split("#")[0];
  throw new InvalidArgumentError("It must be a web address, starting with http:// or https://.");
}

async function link(file: string, { page }: { page: string }): Promise<void> {
  const ending = await linkEnding(file);
  await print([page, page.includes("?") ? ending.replace(/^\?/, "&") : ending, "\n"]);
}

export function addLinkCommand(program: Command): void {
  const { host, port } = usualServer;
  program
    .command("link")
    .description("print a link that opens a scenario in the page")
    .argument("<file>", scenarioSource)
    .option("--page <address>", "where the page is served", pageAddress, `http://${host}:${port}/`)
    .action(link);
}
