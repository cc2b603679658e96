import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { notify } from "../state/workbench.ts";
import { messageOf } from "../text/format.ts";
import type { Figure } from "./plotly.ts";

const formats = ["png", "svg"] as const;

type Drawing = () => Figure | Promise<Figure>;

async function save(name: string, figure: Drawing, format: (typeof formats)[number]): Promise<void> {
  const { saveImage } = await import("./saveImage.ts");
  await saveImage(name, await figure(), format);
}

export function SaveFigure({ name, figure }: { name: string; figure: Drawing }): ReactNode {
  return (
    <span className="save-figure">
      <Download size={13} />
      {formats.map((format) => (
        <button
          key={format}
          type="button"
          aria-label={`Save as ${format.toUpperCase()}: ${name}`}
          onClick={() => save(name, figure, format).catch((error) => notify(`Not saved: ${messageOf(error)}`))}
        >
          {format.toUpperCase()}
        </button>
      ))}
    </span>
  );
}
