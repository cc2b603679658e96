import { download } from "../state/files.ts";
import { type Figure, loadPlotly, plain } from "./plotly.ts";

export async function saveImage(name: string, { data, layout }: Figure, format: "png" | "svg"): Promise<void> {
  const printed = {
    ...layout,
    title: { text: plain(name), x: 0.02, font: { size: 15 } },
    font: { family: "Helvetica, Arial, sans-serif", size: 13, color: "#17242b" },
    margin: { l: 70, r: 30, t: 70, b: 60 },
    paper_bgcolor: "white",
  };
  const size = { width: 900, height: layout.height ?? 540, scale: format === "png" ? 2 : 1 };
  const address = await (await loadPlotly()).toImage({ data, layout: printed }, { format, ...size });
  download(name, format, await (await fetch(address)).blob());
}
