import "./lab.css";
import { X } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { IconButton } from "../controls/inputs.tsx";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { changeLab } from "./options.ts";

/** Links hold these names. */
const pages = [
  { name: "inspect", title: "Is it right?", Page: lazy(() => import("./inspect/InspectPage.tsx")) },
  { name: "modes", title: "Modes", Page: lazy(() => import("./modes/ModesPage.tsx")) },
  { name: "sharp", title: "Sharp map", Page: lazy(() => import("./sharp/SharpPage.tsx")) },
  { name: "endless", title: "Endless field", Page: lazy(() => import("./endless/EndlessPage.tsx")) },
  { name: "zoom", title: "Zoom", Page: lazy(() => import("./zoom/ZoomPage.tsx")) },
  { name: "vectors", title: "Vector fields", Page: lazy(() => import("./vectors/VectorsPage.tsx")) },
  { name: "scatter", title: "Bounded fields", Page: lazy(() => import("./scatter/ScatterPage.tsx")) },
  { name: "globe", title: "Globe", Page: lazy(() => import("./globe/GlobePage.tsx")) },
  { name: "basis", title: "Multiscale basis", Page: lazy(() => import("../multiscale/BasisPage.tsx")) },
  { name: "separated", title: "Separated expansion", Page: lazy(() => import("../multiscale/SeparatedPage.tsx")) },
  { name: "pores", title: "Pores", Page: lazy(() => import("./pores/PoresPage.tsx")) },
  { name: "release", title: "Release history", Page: lazy(() => import("./release/ReleasePage.tsx")) },
];

/** Views that need no run of the scenario. It takes the place of the maps. */
export default function Lab(): ReactNode {
  const name = useWorkbench(({ view }) => view.lab?.page);
  const shown = pages.find((page) => page.name === name);
  return (
    <section className="lab" aria-label="Fields">
      <header>
        <nav aria-label="Views of fields">
          {pages.map((page) => (
            <button
              key={page.name}
              type="button"
              className="quiet"
              aria-pressed={page === shown}
              onClick={() => changeLab({ page: page.name })}
            >
              {page.title}
            </button>
          ))}
        </nav>
        <IconButton icon={X} label="Back to the maps" onClick={() => changeView({ lab: undefined })} />
      </header>
      <Suspense>{shown ? <shown.Page /> : <p>This version has no view named “{name}”.</p>}</Suspense>
    </section>
  );
}
