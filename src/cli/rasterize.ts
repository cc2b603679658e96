import { readFile } from "node:fs/promises";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

let font: Promise<Uint8Array> | undefined;

/** The path holds both from the sources and from the build. */
function builtFile(name: string): Promise<Uint8Array> {
  const path = `../../dist/node/${name}`;
  return readFile(new URL(path, import.meta.url));
}

/** The font comes with the package, since a server may have none. */
async function load(): Promise<Uint8Array> {
  await initWasm(await builtFile("index_bg.wasm"));
  return builtFile("DejaVuSans.ttf");
}

/** A PNG of twice the SVG's size. */
export async function rasterize(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  font ??= load();
  const options = { font: { fontBuffers: [await font] }, fitTo: { mode: "zoom", value: 2 } as const };
  const renderer = new Resvg(svg, options);
  const image = renderer.render();
  const png = Uint8Array.from(image.asPng());
  image.free();
  renderer.free();
  return png;
}
