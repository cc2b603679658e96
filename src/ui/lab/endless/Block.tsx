import type { Remote } from "comlink";
import { type CSSProperties, type ReactNode, useCallback, useLayoutEffect, useRef } from "react";
import type { Cells } from "../../../math/grid.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { imageOf } from "../../maps/paint.ts";
import { useTheme } from "../../state/settings.ts";
import { type Source, useAnswer } from "./source.ts";
import type { EndlessApi } from "./worker.ts";

interface BlockProps {
  /** Undefined while another is being set up. */
  source?: Source;
  column: number;
  row: number;
  overlap: number;
  cells: Cells;
  scale: ColourScale;
  style: CSSProperties;
}

/** A piece of the endless field, which keeps its picture until the next one has come. */
export function Block({ source, column, row, overlap, cells, scale, style }: BlockProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const ask = useCallback((api: Remote<EndlessApi>) => api.block([column, row], overlap), [column, row, overlap]);
  const { answer, failure, isFresh } = useAnswer(source, ask);
  useLayoutEffect(() => {
    if (!answer || !isFresh || !canvas.current) return;
    Object.assign(canvas.current, { width: cells[0], height: cells[1] });
    canvas.current.getContext("2d")?.drawImage(imageOf(answer, cells, scale, theme), 0, 0);
  }, [answer, isFresh, cells, scale, theme]);
  return (
    <div className="block" style={style} data-block={`${column} ${row}`} data-ready={isFresh}>
      {failure ?? <canvas ref={canvas} />}
    </div>
  );
}
