import { parseExperiment } from "../../gallery/view.ts";
import { fileStems, jsonFile } from "../../io/files.ts";
import { messageOf } from "../text/format.ts";
import { showDialog, showSiteFile } from "./dialog.ts";
import { embeddedControls } from "./settings.ts";
import { notify, open, useWorkbench } from "./workbench.ts";

/** In ms. A browser may read the address well after the click. */
const addressLife = 60_000;

export function download(title: string | undefined, extension: string, content: BlobPart): void {
  const [stem] = fileStems([title || "darcyscope"]).values();
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), addressLife);
}

export function saveScenarioFile(): void {
  const { scenario } = useWorkbench.getState();
  download(scenario.title, "json", jsonFile("", scenario).bytes);
}

export async function openScenarioFile(file: File): Promise<void> {
  try {
    const { decodeText, refuseOversized } = await import("../../io/text.ts");
    refuseOversized(file.size);
    let warning: string | undefined;
    const text = decodeText(new Uint8Array(await file.arrayBuffer()), (message) => {
      warning = message;
    });
    const { parseScenarioText } = await import("../../scenario/json.ts");
    open(parseExperiment({ scenario: parseScenarioText(text) }));
    notify(warning);
  } catch (error) {
    notify(`${file.name} was not opened.\n${messageOf(error)}`);
  }
}

/** By its name, or by a brace after any byte-order mark and the zeros of UTF-16. */
async function isScenario(file: File): Promise<boolean> {
  // A folder cannot be read. Opening it as a scenario says so.
  const start = await file
    .slice(0, 256)
    .text()
    .catch(() => "{");
  return /\.json$/i.test(file.name) || /^[\s\0\uFFFD]*\{/.test(start);
}

/** A scenario opens at once. Anything else is taken for a site's data, except in an embed, which has no dialogs. */
export async function openFile(file: File): Promise<void> {
  if (!embeddedControls && !(await isScenario(file))) return showSiteFile(file);
  showDialog(undefined);
  await openScenarioFile(file);
}

export function openPasted(text: string): Promise<void> {
  return openFile(new File([text], "Pasted text"));
}
