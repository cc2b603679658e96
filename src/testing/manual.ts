import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" });
export const pages = ["README.md", ...manual.filter((name) => name.endsWith(".md")).map((name) => join("docs", name))];

export const textOf = (page: string): string => readFileSync(join(root, page), "utf8");

/** A fenced block. After its language, the fence may have a name and `key=value` marks, which readers do not see. */
interface Block {
  language: string;
  name?: string;
  marks: Record<string, string>;
  text: string;
}

const fences = /^ *```(\w*)(.*)\n((?:.*\n)*?) *```$/gm;

export function blocksOf(page: string): Block[] {
  return [...textOf(page).matchAll(fences)].map(([, language, rest, text]) => {
    const words = rest.match(/\S+/g) ?? [];
    const marks = Object.fromEntries(words.filter((word) => word.includes("=")).map((word) => word.split("=")));
    return { language, name: words.find((word) => !word.includes("=")), marks, text };
  });
}

export const proseOf = (page: string): string => textOf(page).replace(fences, "");
