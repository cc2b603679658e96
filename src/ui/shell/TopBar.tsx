import {
  Braces,
  Flag,
  FlaskConical,
  FolderDown,
  GraduationCap,
  LayoutGrid,
  MapPinned,
  Moon,
  Redo2,
  Share2,
  Sun,
  Undo2,
} from "lucide-react";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { IconButton, TextInput } from "../controls/inputs.tsx";
import { Dialog } from "../dialogs/Dialog.tsx";
import { showDialog, useDialog } from "../state/dialog.ts";
import { useSettings, useTheme } from "../state/settings.ts";
import { redo, showRace, toggleLab, tryChange, undo, useWorkbench } from "../state/workbench.ts";

/** All open a dialog, but for the lab and the race, which have their places on the page. */
const dialogs = [
  { name: "Your site", icon: MapPinned, Content: lazy(() => import("../site/YourSite.tsx")) },
  { name: "Gallery", icon: LayoutGrid, Content: lazy(() => import("../dialogs/Gallery.tsx")) },
  { name: "Lessons", icon: GraduationCap, Content: lazy(() => import("../dialogs/Lessons.tsx")) },
  { name: "Lab", icon: FlaskConical, show: toggleLab },
  { name: "Race", icon: Flag, show: showRace },
  { name: "Scenario", icon: Braces, Content: lazy(() => import("../dialogs/Editor.tsx")) },
  { name: "Export", icon: FolderDown, Content: lazy(() => import("../dialogs/Export.tsx")) },
  { name: "Share", icon: Share2, Content: lazy(() => import("../dialogs/Share.tsx")) },
] as const;

const emphasis: Record<string, string | undefined> = { "Your site": "tinted", Share: "primary" };

export function TopBar(): ReactNode {
  const title = useWorkbench(({ scenario }) => scenario.title);
  const canUndo = useWorkbench(({ past }) => past.length > 0);
  const canRedo = useWorkbench(({ future }) => future.length > 0);
  const dark = useTheme() === "dark";
  const shown = useDialog((state) => dialogs.find(({ name }) => name === state.shown));
  const close = (): void => showDialog(undefined);

  useEffect(() => {
    document.title = title ? `${title} · Darcyscope` : "Darcyscope";
  }, [title]);

  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" width={24} height={24} />
        Darcyscope
      </h1>
      <TextInput
        className="title"
        label="Title"
        placeholder="Untitled scenario"
        value={title ?? ""}
        onCommit={(text) => tryChange(["title"], text || undefined)}
      />
      <span className="history">
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
        <IconButton
          icon={dark ? Sun : Moon}
          label={dark ? "Light theme" : "Dark theme"}
          onClick={() => useSettings.setState({ theme: dark ? "light" : "dark" })}
        />
      </span>
      <nav>
        {dialogs.map((dialog) => (
          <button
            key={dialog.name}
            type="button"
            className={emphasis[dialog.name] ?? "quiet"}
            onClick={() => ("show" in dialog ? dialog.show() : showDialog(dialog.name))}
          >
            <dialog.icon size={15} />
            {dialog.name}
          </button>
        ))}
      </nav>
      {shown && "Content" in shown && (
        <Dialog key={shown.name} title={shown.name} onClose={close}>
          <Suspense>
            <shown.Content close={close} />
          </Suspense>
        </Dialog>
      )}
    </header>
  );
}
