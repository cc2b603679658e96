import { printable } from "../../definition/wording.ts";

type Attributes = Record<string, string | number>;

export const ink = "#1f2933";
export const faint = "#5f6b76";
const fontSize = 13;
/** A generous mean, for making room: there is no measuring text without a browser. */
export const characterWidth = 0.62 * fontSize;

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}>${children.join("\n")}</${name}>`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element("text", { x, y, ...attributes }, escaped(content));
}

/** Centred on the point, and reading upwards. */
export function upright(content: string, x: number, y: number): string {
  return text(content, x, y, { "text-anchor": "middle", transform: `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` });
}

export interface Heading {
  title: string;
  subtitle: string;
}

/** Room above a figure's content. */
export const headingHeight = 68;

function clipped(content: string, room: number): string {
  const characters = [...content];
  return characters.length > room ? `${characters.slice(0, room - 1).join("")}…` : content;
}

export function figure({ title, subtitle }: Heading, width: number, height: number, content: string[]): string {
  const [right, bottom] = [Math.ceil(width), Math.ceil(height)];
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      width: right,
      height: bottom,
      viewBox: `0 0 ${right} ${bottom}`,
      "font-family": "DejaVu Sans, Verdana, sans-serif",
      "font-size": fontSize,
      fill: ink,
    },
    element("title", {}, escaped(title)),
    element("rect", { width: right, height: bottom, fill: "white" }),
    text(clipped(title, Math.floor(width / 10.5)), 20, 28, { "font-size": 17 }),
    text(clipped(subtitle, Math.floor(width / 7.5)), 20, 49, { fill: faint }),
    ...content,
  );
}
