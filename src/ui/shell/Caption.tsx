import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../controls/inputs.tsx";
import { changeView, useWorkbench } from "../state/workbench.ts";

/** What a preset, or whoever wrote the link, has to say to someone who has just opened it. */
export function Caption(): ReactNode {
  const caption = useWorkbench(({ view }) => view.caption);
  if (!caption) return null;
  const [first, ...rest] = caption.split("\n");
  return (
    <section className="caption" aria-label="Caption">
      <p>
        {first} <span className="muted">{rest.join(" ")}</span>
      </p>
      <IconButton icon={X} label="Hide the caption" onClick={() => changeView({ caption: undefined })} />
    </section>
  );
}
