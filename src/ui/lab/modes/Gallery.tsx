import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ModeStudy } from "../../../fields/generators/eigenpairs/study.ts";
import { mapsOf } from "../../../fields/generators/eigenpairs/views.ts";
import { IconButton } from "../../controls/inputs.tsx";
import { formatNumber } from "../../text/format.ts";
import { type Cut, Sheet, scaleAboutZero } from "./Sheet.tsx";

const atOnce = 12;

export function Gallery({ study, cut, stale }: { study: ModeStudy; cut: Cut; stale: boolean }): ReactNode {
  const [wanted, setFirst] = useState(0);
  const maps = mapsOf(study);
  const first = wanted < maps.length ? wanted : 0;
  return (
    <section className="card" aria-label="Modes" aria-busy={stale}>
      <header>
        <h2>Modes</h2>
        <IconButton
          icon={ChevronLeft}
          label="Earlier modes"
          disabled={first === 0}
          onClick={() => setFirst(first - atOnce)}
        />
        <IconButton
          icon={ChevronRight}
          label="Later modes"
          disabled={first + atOnce >= maps.length}
          onClick={() => setFirst(first + atOnce)}
        />
      </header>
      <div className="mode-gallery">
        {[...maps.entries()].slice(first, first + atOnce).map(([mode, map]) => (
          <figure key={mode}>
            <Sheet label={`Mode ${mode}`} map={map} cut={cut} scale={scaleAboutZero("difference", [map])} />
            <figcaption className="note">
              {mode}: λ = {formatNumber(study.eigenvalues[mode])}
            </figcaption>
          </figure>
        ))}
      </div>
    </section>
  );
}
