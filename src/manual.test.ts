import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scripts } from "../package.json";
import { program } from "./cli/program.ts";
import * as library from "./index.ts";
import { pages, proseOf, root, textOf } from "./testing/manual.ts";

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function linksOf(page) {
  return [...proseOf(page).matchAll(/\]\((?!https?:)([^\s)#]*)(?:#([^\s)]+))?\)/g)].map(([link, file, anchor]) => ({
    link: `${page}: ${link}`,
    target: file ? join(dirname(page), file) : page,
    anchor,
  }));
}

/** What the pattern's group finds on any page, and `holds` does not accept. */
function faults(pattern, holds, read = textOf) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(pattern)].flatMap(([, found]) => (holds(found) ? [] : [`${page}: ${found}`])),
  );
}

test("every link of the manual leads to a file, and to its heading", () => {
  const broken = pages
    .flatMap(linksOf)
    .filter(({ target, anchor }) => !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor)));
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("every page can be reached from the README", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached) for (const { target } of linksOf(page)) if (pages.includes(target)) reached.add(target);
  expect(pages.filter((page) => !reached.has(page))).toEqual([]);
});

test("every source file and npm script that the manual names exists", () => {
  const paths = /[` ]((?:src|assembly|shaders|bench|scripts|e2e)\/[\w./-]*[\w/])/g;
  expect(faults(paths, (path) => existsSync(join(root, path)))).toEqual([]);
  expect(faults(/npm run ([\w:]+)/g, (script) => script in scripts)).toEqual([]);
});

test("no command or key hides from the examples' tests in a block without a fence", () => {
  expect(faults(/^ {4}((?:darcyscope |").*)/gm, () => false, proseOf)).toEqual([]);
});

test.each([
  ["docs/command-line.md", program.commands.map((command) => command.name())],
  ["docs/library.md", Object.keys(library)],
])("%s lists all that there is", (page, names) => {
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(textOf(page)))).toEqual([]);
});
