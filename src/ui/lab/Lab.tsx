import "./lab.css";
import { X } from "lucide-react";
import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import { IconButton } from "../controls/inputs.tsx";
import { Caption } from "../shell/Caption.tsx";
import { changeView, useWorkbench } from "../state/workbench.ts";

interface LabPage {
  /** Links hold it. */
  name: string;
  title: string;
  Page: ComponentType;
  /** It takes nothing from the scenario, whose controls then make way. */
  standsAlone?: boolean;
}

const groups: Record<string, LabPage[]> = {
  "Your field": [
    { name: "inspect", title: "Is it right?", Page: lazy(() => import("./inspect/InspectPage.tsx")) },
    { name: "modes", title: "Modes", Page: lazy(() => import("./modes/ModesPage.tsx")) },
  ],
  "Other fields": [
    { name: "endless", title: "Endless field", Page: lazy(() => import("./endless/EndlessPage.tsx")) },
    { name: "zoom", title: "Zoom", Page: lazy(() => import("./zoom/ZoomPage.tsx")), standsAlone: true },
    { name: "vectors", title: "Vector fields", Page: lazy(() => import("./vectors/VectorsPage.tsx")) },
    { name: "scatter", title: "Bounded fields", Page: lazy(() => import("./scatter/ScatterPage.tsx")) },
    { name: "globe", title: "Globe", Page: lazy(() => import("./globe/GlobePage.tsx")), standsAlone: true },
  ],
  "Across scales": [
    { name: "basis", title: "Multiscale basis", Page: lazy(() => import("../multiscale/BasisPage.tsx")) },
    { name: "separated", title: "Separated expansion", Page: lazy(() => import("../multiscale/SeparatedPage.tsx")) },
    { name: "pores", title: "Pores", Page: lazy(() => import("./pores/PoresPage.tsx")), standsAlone: true },
  ],
  Inversions: [
    { name: "sharp", title: "Sharp map", Page: lazy(() => import("./sharp/SharpPage.tsx")) },
    {
      name: "release",
      title: "Release history",
      Page: lazy(() => import("./release/ReleasePage.tsx")),
      standsAlone: true,
    },
  ],
};

/** On a phone the tabs scroll sideways. */
function centre(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: "nearest", inline: "center" });
}

/** Tools that need no run of the scenario. They take the place of the maps. */
export default function Lab(): ReactNode {
  const { lab, caption } = useWorkbench(({ view }) => view);
  const name = lab?.page;
  const shown = Object.values(groups)
    .flat()
    .find((page) => page.name === name);
  return (
    <section className="lab" aria-label="Lab" data-alone={shown?.standsAlone}>
      <header>
        <nav aria-label="Pages of the lab">
          {Object.entries(groups).map(([heading, pages]) => (
            <div key={heading}>
              <p>{heading}</p>
              {pages.map((page) => (
                <button
                  key={page.name}
                  ref={page === shown ? centre : undefined}
                  type="button"
                  className="quiet"
                  aria-pressed={page === shown}
                  onClick={() =>
                    changeView({ lab: { ...lab, page: page.name }, caption: page === shown ? caption : undefined })
                  }
                >
                  {page.title}
                </button>
              ))}
            </div>
          ))}
        </nav>
        <IconButton
          icon={X}
          label="Back to the maps"
          onClick={() => changeView({ lab: undefined, caption: undefined })}
        />
      </header>
      <Caption />
      <Suspense>{shown ? <shown.Page /> : <p>This version has no view named “{name}”.</p>}</Suspense>
    </section>
  );
}
