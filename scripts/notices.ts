import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const fileName = "third-party-notices.md";

function noticeOf(name: string): string {
  const folder = join("node_modules", name);
  const { version, license, main = "" } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file.`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  // A package that is itself a bundle, as Plotly is, ends with the notices of its parts.
  const code = main.endsWith(".js") ? readFileSync(join(folder, main), "utf8") : "";
  texts.push(...(code.match(/(?<=\/\*! )Bundled license information:.*?(?=\*\/)/s) ?? []));
  return `\n## ${name} - ${version} (${license})\n\n${texts.join("\n\n")}\n`;
}

/** Ships the licences of what is bundled. Vite lists the packages that are imported, but not fonts, nor what a plugin brings in. */
export function thirdPartyNotices(broughtIn: string[]): Plugin {
  return {
    name: "third-party-notices",
    config: () => ({ build: { license: { fileName } } }),
    generateBundle: {
      order: "post",
      handler(_options, bundle): void {
        const notices = bundle[fileName];
        if (notices?.type === "asset") notices.source += broughtIn.map(noticeOf).join("");
        else this.error(`Vite wrote no ${fileName}.`);
      },
    },
  };
}
