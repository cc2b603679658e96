import type { ReactNode } from "react";
import type { Preset } from "../../gallery/preset.ts";

export function Tile({
  preset: { name, scenario, summary },
  onClick,
}: {
  preset: Preset;
  onClick: () => void;
}): ReactNode {
  return (
    <button type="button" className="tile" data-name={name} onClick={onClick}>
      <img src={`thumbnails/${name}.webp`} alt="" loading="lazy" width={480} height={240} />
      <b>{scenario.title}</b>
      <span>{summary}</span>
    </button>
  );
}
