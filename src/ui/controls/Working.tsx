import "../styles/working.css";
import type { ReactNode } from "react";
import type { Errand } from "../state/useErrand.ts";

export function Working({ errand, doing }: { errand: Errand<unknown>; doing: string }): ReactNode {
  const { busy, stopped, stop, retry } = errand;
  return (
    <span className="working push" role="status">
      {busy && <progress aria-label={doing} />}
      {busy ? `${doing}…` : stopped && "Stopped."}
      {(busy || stopped) && (
        <button type="button" className="small" onClick={busy ? stop : retry}>
          {busy ? "Stop" : "Start again"}
        </button>
      )}
    </span>
  );
}
