import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" }).flatMap((name) =>
  name.endsWith(".md") ? [join("docs", name)] : [],
);
const read = (page) => readFileSync(join(root, page), "utf8");

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function linksOf(page) {
  return [...read(page).matchAll(/\]\((?!https?:)([^\s)#]*)(?:#([^\s)]+))?\)/g)].map(([link, file, anchor]) => ({
    link: `${page}: ${link}`,
    target: file ? join(dirname(page), file) : page,
    anchor,
  }));
}

const links = ["README.md", ...manual].flatMap(linksOf);

test("every link of the manual leads to a file, and to its heading", () => {
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("every page of the manual is linked to", () => {
  expect(manual.filter((page) => !links.some(({ target }) => target === page))).toEqual([]);
});
