import { lazy, type ReactNode, Suspense } from "react";
import { isCollocation, isPosterior } from "../../estimators/estimators.ts";
import { isSolid } from "../../math/grid.ts";
import { ControlAt } from "../controls/Control.tsx";
import { ControlPanel } from "../controls/ControlPanel.tsx";
import { Maps } from "../maps/Maps.tsx";
import { MapTools, WorthToggle } from "../maps/MapTools.tsx";
import { Timeline } from "../maps/Timeline.tsx";
import { parsePath } from "../state/paths.ts";
import { useResults } from "../state/results.ts";
import { hasMaps } from "../state/selectors.ts";
import { embeddedControls } from "../state/settings.ts";
import { useWorkbench } from "../state/workbench.ts";
import { Banners, Notice } from "./Banners.tsx";
import { Caption } from "./Caption.tsx";
import { Headline } from "./Headline.tsx";
import { RunStatus } from "./RunStatus.tsx";
import { TopBar } from "./TopBar.tsx";
import { WarningSign, Warnings } from "./Warnings.tsx";

const LessonPanel = lazy(() => import("../lessons/LessonPanel.tsx"));
const Charts = lazy(() => import("../charts/Charts.tsx"));
const CellCard = lazy(() => import("../charts/CellCard.tsx"));
const ProfileCard = lazy(() => import("../charts/ProfileCard.tsx"));
const SliceBar = lazy(() => import("../maps/SliceBar.tsx"));
const RacePanel = lazy(() => import("../race/RacePanel.tsx"));
const Lab = lazy(() => import("../lab/Lab.tsx"));
const PaperCard = lazy(() => import("../methods/PaperCard.tsx"));
const SurrogatePanel = lazy(() => import("../methods/SurrogatePanel.tsx"));
const Standing = lazy(() => import("../observations/Standing.tsx"));

function useHasAquifer(): boolean {
  return useWorkbench(({ scenario }) => hasMaps(scenario));
}

function Lesson(): ReactNode {
  const name = useWorkbench(({ view }) => view.lesson);
  const id = useWorkbench((workbench) => workbench.id);
  return <Suspense>{name && <LessonPanel key={id} name={name} />}</Suspense>;
}

function Stage({ children }: { children: ReactNode }): ReactNode {
  const hasAquifer = useHasAquifer();
  const isSliced = useWorkbench(({ scenario }) => hasMaps(scenario) && isSolid(scenario.grid));
  const race = useWorkbench(({ view }) => view.race);
  const paper = useWorkbench(({ view }) => view.paper);
  const hasSurrogate = useWorkbench(
    ({ scenario: { estimator } }) => isCollocation(estimator) || estimator.method === "galerkin",
  );
  const observes = useWorkbench(
    ({ scenario, view }) => Boolean(view.twin ?? scenario.observations?.length) || isPosterior(scenario.estimator),
  );
  const hasResults = useResults(({ ensemble }) => ensemble !== undefined);
  const inLab = useWorkbench(({ view }) => view.lab !== undefined);
  if (inLab) {
    return (
      <main>
        <Banners />
        <Suspense>
          <Lab />
        </Suspense>
      </main>
    );
  }
  return (
    <main>
      <Caption />
      <div className="summary">
        <Headline />
        <WarningSign />
        <RunStatus />
      </div>
      <Suspense>{observes && <Standing />}</Suspense>
      <Banners />
      <Suspense>{race && <RacePanel options={race} />}</Suspense>
      <Suspense>{paper && <PaperCard name={paper} />}</Suspense>
      {children}
      <Suspense>{isSliced && <SliceBar />}</Suspense>
      <Suspense>{hasAquifer ? <Maps /> : <ProfileCard />}</Suspense>
      <Warnings />
      <Suspense>{hasSurrogate && <SurrogatePanel />}</Suspense>
      <Suspense>{hasResults && <Charts />}</Suspense>
    </main>
  );
}

const EmbedBar = lazy(() => import("./EmbedBar.tsx"));

function Embedded({ controls }: { controls: string[] }): ReactNode {
  return (
    <div className="embedded">
      <Suspense>
        <EmbedBar />
      </Suspense>
      <Stage>
        <Lesson />
        <div className="embedded-controls">
          {controls.map((key) => (
            <div key={key}>
              <ControlAt path={parsePath(key)} />
            </div>
          ))}
        </div>
        <Timeline />
      </Stage>
    </div>
  );
}

function Workbench(): ReactNode {
  const hasAquifer = useHasAquifer();
  return (
    <div className="workbench">
      <TopBar />
      <aside aria-label="Controls">
        <Lesson />
        <ControlPanel />
      </aside>
      <Stage>
        <div className="map-bar">
          <Timeline />
          {hasAquifer && <WorthToggle />}
          {hasAquifer && <MapTools />}
        </div>
      </Stage>
    </div>
  );
}

export function App(): ReactNode {
  const hasCell = useWorkbench(({ view }) => view.cell !== undefined);
  return (
    <>
      {embeddedControls ? <Embedded controls={embeddedControls} /> : <Workbench />}
      <Suspense>{hasCell && <CellCard />}</Suspense>
      <Notice />
    </>
  );
}
