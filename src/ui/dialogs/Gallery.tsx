import "./gallery.css";
import { Trash2 } from "lucide-react";
import { Fragment, type ReactNode, useEffect, useRef, useState } from "react";
import { parts, shelves } from "../../gallery/presets.ts";
import { experimentOf, presetsMatching } from "../../gallery/shelf.ts";
import type { Experiment } from "../../gallery/view.ts";
import { IconButton } from "../controls/inputs.tsx";
import { deleteWork, type SavedWork, savedWork } from "../state/savedWork.ts";
import { open } from "../state/workbench.ts";
import type { DialogContentProps } from "./Dialog.tsx";
import { Tile } from "./Tile.tsx";

const yourWork = "Your work";

function YourWork({ onChoose }: { onChoose: (work: SavedWork) => void }): ReactNode {
  const [saved, setSaved] = useState<SavedWork[]>([]);
  useEffect(() => void savedWork().then(setSaved), []);

  async function discard(id: string, title: string): Promise<void> {
    if (!confirm(`Delete “${title}” from this browser?`)) return;
    await deleteWork(id);
    setSaved(await savedWork());
  }

  return (
    <section aria-label={yourWork}>
      <h3>{yourWork}</h3>
      <p className="help">Whatever you change is kept here, in this browser only.</p>
      <ul className="saved">
        {saved.map((work) => {
          const title = work.scenario.title ?? "Untitled scenario";
          return (
            <li key={work.id}>
              <button type="button" className="link" onClick={() => onChoose(work)}>
                {title}
              </button>
              <span className="muted push">{new Date(work.savedAt).toLocaleString()}</span>
              <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => discard(work.id, title)} />
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export default function Gallery({ close }: DialogContentProps): ReactNode {
  const [query, setQuery] = useState("");
  const list = useRef<HTMLDivElement>(null);
  const found = new Map(shelves.map((shelf) => [shelf, presetsMatching(shelf, query)]));
  const shown = [...found].filter(([, presets]) => presets.length > 0);

  function choose(experiment: Experiment, id?: string): void {
    open(experiment, id);
    close();
    scrollTo(0, 0);
  }

  const entry = (title: string, count?: number): ReactNode => (
    <button
      key={title}
      type="button"
      className="quiet"
      disabled={count === 0}
      onClick={() => list.current?.querySelector(`[aria-label="${title}"]`)?.scrollIntoView()}
    >
      {title}
      <small>{count}</small>
    </button>
  );

  return (
    <div className="gallery-body">
      <input
        type="search"
        aria-label="Search the gallery"
        placeholder="Topic, method or author"
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          list.current?.scrollTo(0, 0);
        }}
      />
      <nav aria-label="Shelves">
        {entry(yourWork)}
        {Object.entries(parts).map(([heading, part]) => (
          <Fragment key={heading}>
            <p>{heading}</p>
            {part.map((shelf) => entry(shelf.title, found.get(shelf)?.length))}
          </Fragment>
        ))}
      </nav>
      <div ref={list} className="shelves">
        {shown.length === 0 && <p role="status">No example matches “{query}”.</p>}
        {shown.map(([shelf, presets]) => (
          <section key={shelf.title} aria-label={shelf.title}>
            <h3>{shelf.title}</h3>
            <div className="tiles">
              {presets.map((preset) => (
                <Tile key={preset.name} preset={preset} onClick={() => choose(experimentOf(preset, shelf))} />
              ))}
            </div>
          </section>
        ))}
        <YourWork onChoose={(work) => choose(work, work.id)} />
      </div>
    </div>
  );
}
