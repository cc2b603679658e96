import { openFile, openPasted } from "./files.ts";
import { isOffered, usePointer } from "./pointer.ts";
import { shownPlane } from "./slice.ts";
import { redo, setPressed, undo, useWorkbench } from "./workbench.ts";

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as Element;
  // Text has an undo of its own.
  if (target.closest("dialog, input:not([type])")) return;
  if (event.key === "Escape") usePointer.setState({ tool: "inspect" });
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const file = event.dataTransfer.files.item(0);
  if (event.type === "drop" && file) void openFile(file);
}

/** Cells from a spreadsheet. A single line is a word or a number that has gone astray. */
function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData("text/plain") ?? "";
  const isTyped = target instanceof Element && target.closest("input:not([type]), textarea, .cm-editor");
  if (!isTyped && text.trim().includes("\n")) void openPasted(text);
}

export function listenToWindow(): void {
  addEventListener("keydown", onKeyDown);
  addEventListener("dragover", onDrag);
  addEventListener("drop", onDrag);
  addEventListener("paste", onPaste);
  // A press that opens a native menu is never released, as far as the page can tell.
  addEventListener("pointerdown", ({ target }) => setPressed(!(target as Element).closest("select")), true);
  for (const release of ["pointerup", "pointercancel", "contextmenu"])
    addEventListener(release, () => setPressed(false), true);
  useWorkbench.subscribe(({ scenario }) => {
    if (!isOffered(usePointer.getState().tool, scenario, shownPlane())) usePointer.setState({ tool: "inspect" });
  });
}
