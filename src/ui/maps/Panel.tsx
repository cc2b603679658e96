import type { ReactNode } from "react";
import type { Scenario } from "../../scenario/schema.ts";
import { SaveFigure } from "../charts/SaveFigure.tsx";
import type { Layer, Member } from "../worker/protocol.ts";
import { ColourBar } from "./ColourBar.tsx";
import { layerLabels } from "./layerLabels.ts";
import { MapView } from "./MapView.tsx";

interface PanelProps {
  slot: Layer["role"];
  /** The one that the layer answers, with today's labels. */
  scenario: Scenario;
  layer?: Layer;
  member?: Member;
  threshold?: number;
  stale: boolean;
  children?: ReactNode;
}

export function Panel({ slot, scenario, layer, member, threshold, stale, children }: PanelProps): ReactNode {
  const labels = layer && layerLabels(scenario, layer, threshold);
  return (
    <section className="map-panel" data-map={slot} aria-busy={stale || !layer}>
      <header>{children}</header>
      <MapView
        label={labels?.title ?? "Map"}
        layer={layer}
        member={member}
        first={slot === "member"}
        unit={labels?.unit ?? ""}
      />
      <footer>
        {layer && labels && (
          <>
            <ColourBar layer={layer} legend={labels.legend} />
            <SaveFigure
              name={labels.title}
              figure={async () =>
                (await import("../charts/mapFigure.ts")).mapFigure(scenario, layer, labels.legend, member)
              }
            />
          </>
        )}
      </footer>
    </section>
  );
}
