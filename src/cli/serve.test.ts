import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../scenario/link.ts";
import { parseScenario } from "../scenario/parse.ts";
import { builtCommand, darcyscope, packageRoot } from "../testing/command.ts";
import { scratchFolder } from "../testing/scratch.ts";
import { served } from "../testing/served.ts";
import { siteScenario, siteWith } from "../testing/site.ts";
import { program } from "./program.ts";

const serve = (args, env?) => served([process.execPath, builtCommand], args, env);
const scenario = parseScenario(siteScenario());

function saved(content) {
  const file = join(scratchFolder(), "my site.json");
  writeFileSync(file, JSON.stringify(content));
  return file;
}

test("serves the site alone, with its types, refuses a busy port, and stops at Ctrl-C", async () => {
  const { address, child, ended, told } = await serve(["--no-open", "--base", "a/b"]);
  expect(address.href).toMatch(/^http:\/\/localhost:\d+\/a\/b\/$/);
  const get = (path, headers?) => fetch(new URL(path, address), { headers });
  expect(await (await get("?embed")).text()).toContain("<title>Darcyscope");
  const assets = readdirSync(join(packageRoot, "dist/site/assets"));
  const types = {
    "^worker.*js$": "text/javascript",
    wasm$: "application/wasm",
    css$: "text/css",
    woff2$: "font/woff2",
  };
  for (const [pattern, type] of Object.entries(types)) {
    const { headers } = await get(`assets/${assets.find((name) => name.match(pattern))}`);
    expect(headers.get("content-type")).toBe(type);
  }
  for (const path of ["missing.js", "/", "%2e%2e%2fnode/cli.js", "%"]) expect((await get(path)).status).toBe(404);
  expect((await get("sw.js", { range: "bytes=9-2" })).headers.get("cache-control")).toBe("no-cache");

  const second = darcyscope(["serve", "--no-open", "--port", address.port]);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringMatching(/^Port \d+ is in use.*--port\.\n$/) });
  child.kill("SIGINT");
  expect(await ended).toEqual([0, null]);
  expect(told()).toBe("Serving the workbench. Press Ctrl-C to stop.\n");
});

// Elsewhere the user's own browser would open.
test.runIf(process.platform === "linux")("hands the browser a file's link, or says that there is none", async () => {
  const browser = join(scratchFolder(), "browser");
  writeFileSync(browser, '#!/bin/sh\nprintf %s "$1" > "$0.opened"', { mode: 0o755 });
  const { address } = await serve([saved(siteScenario())], { PATH: process.env.PATH, BROWSER: browser });
  expect(decodeLink(address.hash)).toEqual({ scenario });
  await expect.poll(() => readFileSync(`${browser}.opened`, "utf8"), { timeout: 30_000 }).toBe(address.href);

  const without = await serve([], { PATH: process.env.PATH, BROWSER: `${browser}-missing` });
  await expect.poll(without.told, { timeout: 30_000 }).toContain("No browser could be started");
  expect((await fetch(without.address)).status).toBe(200);
});

test("a link keeps its view and its embed, and a scenario too big for one is told of", async () => {
  const ending = `?embed=field.mean${encodeLink({ scenario, view: { lesson: "multigrid" } })}`;
  const { address } = await serve(["--no-open", `https://example.org/course/${ending}`]);
  expect(address.href).toBe(`${address.origin}/${ending}`);

  const mean = Array.from({ length: 6400 }, (_, cell) => Math.sin(cell));
  const big = await serve(["--no-open", saved(siteWith({ "grid.cells": [80, 80], "field.mean": mean }))]);
  expect(big.address.hash).toBe("");
  await expect.poll(big.told).toContain("too big for a link");
});

test("links lead to where the server listens", () => {
  const [{ host, port }, { page }] = ["serve", "link"].map((name) =>
    program.commands.find((command) => command.name() === name).opts(),
  );
  expect([host, page]).toEqual(["localhost", `http://localhost:${port}/`]);
});

test.each([
  [["missing.json"], "Cannot read missing.json"],
  [["#s=1.zz"], "cut short"],
  [["--host", ""], "a name or an address"],
])("refuses %j before it listens", (args, message) => {
  const refusal = { status: 2, stdout: "", stderr: expect.stringContaining(message) };
  expect(darcyscope(["serve", "--no-open", "--port", "0", ...args])).toMatchObject(refusal);
});
