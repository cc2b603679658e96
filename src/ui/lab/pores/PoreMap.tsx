import { type ReactNode, useLayoutEffect, useRef } from "react";
import { darcy, grain, precipitate } from "../../../models/pore/lattice.ts";
import { scaleTitles } from "../../../models/pore/options.ts";
import type { Maps } from "../../../models/pore/profiles.ts";
import type { PoreFrame, PoreRun } from "../../../models/pore/simulate.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { imageOf } from "../../maps/paint.ts";
import { useTheme } from "../../state/settings.ts";

export const shownTitles = { excess: "A − B", A: "A", B: "B", C: "C" };
export type Shown = keyof typeof shownTitles;

export const solidColours = { Grain: "#59636a", Precipitate: "#f2b705" };

/** A pixel for each particle, with north at the top. Precipitate shows through as it fills the pore space. */
function paintSolids(
  context: CanvasRenderingContext2D,
  { kinds, deposit }: Maps,
  { cells, porosity }: PoreFrame,
): void {
  const [nx, ny] = cells;
  for (const [cell, kind] of kinds.entries()) {
    const filled = kind === grain || kind === precipitate ? 1 : deposit[cell] / (kind === darcy ? porosity : 1);
    if (filled < 0.01) continue;
    context.globalAlpha = Math.min(1, filled);
    context.fillStyle = kind === grain ? solidColours.Grain : solidColours.Precipitate;
    context.fillRect(cell % nx, ny - 1 - Math.floor(cell / nx), 1, 1);
  }
  context.globalAlpha = 1;
}

interface Props {
  frame: PoreFrame;
  run: PoreRun;
  show: Shown;
  scale: ColourScale;
}

export function PoreMap({ frame, run: { model, maps }, show, scale }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const values = show === "excess" ? maps.A.map((a, cell) => a - maps.B[cell]) : maps[show];
    context.drawImage(imageOf(values, frame.cells, scale, theme), 0, 0);
    paintSolids(context, maps, frame);
  });
  const [width, height] = frame.cells;
  const label = `${scaleTitles[model]}: ${shownTitles[show]}, grains and precipitate`;
  return (
    <figure>
      <figcaption>{scaleTitles[model]}</figcaption>
      <canvas ref={canvas} className="picture" role="img" aria-label={label} width={width} height={height} />
    </figure>
  );
}
