import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { findChromium } from "../../scripts/chromium.mjs";
import { served } from "../testing/served.ts";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "darcyscope-"));
const repository = join(folder, "repository");
const timeout = 1_800_000;

// A user's shell has nothing of the npm script or the test runner that this runs under.
const inherited = /^(npm_(command|package_|lifecycle_|config_local_prefix)|NODE_ENV|NODE_PATH|VITEST)/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

function call(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

function clone(name) {
  call(folder, "git", "clone", repository, name);
  return join(folder, name);
}

/** With a fixed head at each end of a uniform aquifer, the discharge is K × width × gradient = 1 × 3 × 1/2. */
const scenario = {
  title: "Installed",
  grid: { cells: [16, 16], size: [2, 3] },
  model: { boundaries: { west: { head: 1 }, east: { head: 0 } } },
  outputs: { head: { quantity: "head" }, flow: { quantity: "discharge", side: "east" } },
  estimator: { method: "mc", samples: 200 },
};

beforeAll(() => {
  // The files as they are now, committed or not.
  const files = call(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && name !== "node_modules" && existsSync(join(checkout, name))))
    cpSync(join(checkout, file), join(repository, file));
  call(repository, "git", "init");
  call(repository, "git", "add", ".");
  call(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Test");
  writeFileSync(join(folder, "site.json"), JSON.stringify(scenario));
});
afterAll(() => rmSync(folder, { recursive: true }), timeout);

let tarball: string | undefined;

function packed() {
  if (tarball) return tarball;
  const fresh = clone("packed");
  tarball = join(fresh, call(fresh, "npm", "pack").split("\n").at(-1));
  return tarball;
}

function checkRun(command, project) {
  expect(call(project, command, "--version")).toBe(version);
  const flags = "--threads 2 --json --out results --format png".split(" ");
  expect(JSON.parse(call(project, command, "run", "../site.json", ...flags)).outputs.flow.mean).toBeCloseTo(1.5, 4);
  const picture = readdirSync(join(project, "results")).find((name) => name.endsWith(".png"));
  expect(readFileSync(join(project, "results", picture)).toString("latin1", 1, 4)).toBe("PNG");
}

async function checkPage(command) {
  const { address } = await served([command], ["--no-open", join(folder, "site.json")], env);
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("response", (response) => response.status() >= 400 && faults.push(response.url()));
  await page.goto(address.href);
  await page.waitForSelector("[data-state=Done][data-solves='200']", { timeout: 120_000 });
  const hasGradient = () => {
    const canvas = document.querySelector<HTMLCanvasElement>("[data-map=mean] canvas.cells");
    return canvas && new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 16;
  };
  await page.waitForFunction(hasGradient);
  expect(await page.title()).toContain("Installed");
  expect(faults).toEqual([]);
}

function checkLibrary(project) {
  const source = `import { type Result, run } from "darcyscope";
    const result: Result = await run(${JSON.stringify(scenario)}, { threads: 2 });
    // @ts-expect-error
    result.solves satisfies string;
    console.log(JSON.stringify(result.outputs.flow));`;
  writeFileSync(join(project, "use.mts"), source);
  const compiler = [join(checkout, "node_modules/typescript/bin/tsc"), "--strict", "--target", "es2023", "use.mts"];
  for (const flags of ["--module preserve --moduleResolution bundler", "--module nodenext"])
    expect(spawnSync(process.execPath, [...compiler, ...flags.split(" ")], { cwd: project }).stdout.toString()).toBe(
      "",
    );
  expect(JSON.parse(call(project, process.execPath, "use.mjs")).mean).toBeCloseTo(1.5, 4);
}

const sources = { "a tarball": packed, git: () => `git+${pathToFileURL(repository)}` };

test.each(Object.keys(sources))("from %s, into a project without the optional package", { timeout }, async (source) => {
  const project = mkdtempSync(join(folder, "project "));
  writeFileSync(join(project, "package.json"), "{}");
  call(project, "npm", "install", "--omit=optional", sources[source]());
  const command = join(project, "node_modules/.bin/darcyscope");
  checkRun(command, project);
  checkLibrary(project);
  await checkPage(command);
  const onGpu = spawnSync(command, ["run", "site.json", "--backend", "webgpu"], { cwd: folder, encoding: "utf8" });
  expect(onGpu).toMatchObject({ status: 3, stderr: expect.stringContaining('"webgpu" did not load') });
});

test.each(Object.keys(sources))("from %s, globally", { timeout }, async (source) => {
  const prefix = mkdtempSync(join(folder, "global "));
  call(folder, "npm", "install", "--global", "--prefix", prefix, sources[source]());
  const command = join(prefix, "bin/darcyscope");
  checkRun(command, prefix);
  await checkPage(command);
});

test("the tarball has the licences, and no sources or tests", { timeout }, () => {
  const files = call(folder, "tar", "tzf", packed()).split("\n");
  expect(files.filter((file) => /\.(test|peer|long|spec)\.|(?<!\.d)\.tsx?$|\.map$/.test(file))).toEqual([]);
  const notices = (part) => call(folder, "tar", "xzOf", packed(), `package/dist/${part}/third-party-notices.md`);
  for (const name of ["react", "katex", "plotly.js-cartesian-dist", "@fontsource-variable/ibm-plex-sans"])
    expect(notices("site")).toContain(`## ${name} - `);
  for (const name of ["commander", "sirv", "lobos"]) expect(notices("node")).toContain(`## ${name} - `);
});

test("a checkout's own install builds nothing", { timeout }, () => {
  const fresh = clone("checkout");
  for (const command of ["ci", "install"]) call(fresh, "npm", command, "--omit=dev", "--omit=optional");
  expect(["node_modules", "dist"].map((name) => existsSync(join(fresh, name)))).toEqual([true, false]);
});
