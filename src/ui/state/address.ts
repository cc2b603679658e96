import { openingPreset } from "../../gallery/presets/spill.ts";
import { type Experiment, parseExperiment } from "../../gallery/view.ts";
import { messageOf } from "../text/format.ts";
import { afterFirstMaps } from "./firstMaps.ts";
import { readable, savedWork, saveWork } from "./savedWork.ts";
import { embeddedControls } from "./settings.ts";
import { awaitsTwin, inGesture, notify, open, useWorkbench, type Work } from "./workbench.ts";

/** In ms. Safari refuses more than 100 changes of address in 30 s. */
const writeInterval = 320;

/** What the address stands for. */
let written: Experiment | undefined;
/** Its observations had yet to be read, so it is no step of its own in the history. */
let isProvisional = false;
/** Once it is loaded nothing waits for it, so no step through the history can come between a read and a write. */
let links: typeof import("./links.ts") | undefined;
let resting: ReturnType<typeof setTimeout> | undefined;

async function write(entry: "pushState" | "replaceState"): Promise<void> {
  const { id, scenario, view, problems, edited } = useWorkbench.getState();
  written = { scenario, view };
  isProvisional = awaitsTwin();
  links ??= await import("./links.ts");
  const fragment = problems.length ? undefined : links.fragmentOf({ scenario, view });
  const page = location.pathname + location.search;
  // What no link can hold goes in the history entry, so that reload, back and forward still find it.
  if (typeof fragment === "string") history[entry]({ id }, "", page + fragment);
  else history[entry]({ id, scenario, view }, "", page);
  if (edited && !embeddedControls)
    saveWork({ id, scenario, view }).catch(() => notify("This browser does not keep your work. Save it as a file."));
}

function keepUp(): void {
  const { scenario, view } = useWorkbench.getState();
  if (resting || (scenario === written?.scenario && view === written.view)) return;
  // An embed leaves the history of the page around it alone.
  const isSameStep = scenario === written?.scenario || isProvisional;
  if (!inGesture()) void write(isSameStep || embeddedControls ? "replaceState" : "pushState");
  resting = setTimeout(() => {
    resting = undefined;
    keepUp();
  }, writeInterval);
}

function openInPlace(experiment: Experiment, id?: string): void {
  written = experiment;
  open(experiment, id);
}

/** Says whether there was saved work. */
async function openUsual(): Promise<boolean> {
  let hasUnread = false;
  const [latest] = embeddedControls ? [] : await savedWork(() => (hasUnread = true));
  openInPlace(latest ?? parseExperiment(openingPreset), latest?.id);
  if (hasUnread) notify("Some of your saved work needs a newer version of Darcyscope. It is kept.");
  return latest !== undefined;
}

/** A first visit gets its link a little later, so that its first maps need not wait for the code of links. */
async function writeLater(): Promise<void> {
  const { id, scenario, view } = useWorkbench.getState();
  history.replaceState({ id, scenario, view }, "");
  await afterFirstMaps();
  links ??= await import("./links.ts");
  if (!location.hash && useWorkbench.getState().scenario === scenario) await write("replaceState");
}

async function openAddress(): Promise<void> {
  try {
    if (location.hash) links ??= await import("./links.ts");
    const entry: Work | null = history.state;
    const experiment = links?.experimentIn(location.hash) ?? (entry?.scenario && readable(entry));
    if (experiment) openInPlace(experiment, entry?.id);
    else if (!written && !(await openUsual())) return void writeLater();
    await write("replaceState");
  } catch (error) {
    if (!written) await openUsual();
    notify(`${messageOf(error)}\nThe link was not opened: what you see is not its scenario.`);
  }
}

/** Opens what the address holds, and from then on keeps the address, the history and the saved work in step. */
export async function followAddress(): Promise<void> {
  await openAddress();
  useWorkbench.subscribe(keepUp);
  addEventListener("popstate", openAddress);
  addEventListener("pagehide", () => {
    const { id, scenario, view, edited } = useWorkbench.getState();
    if (edited && !embeddedControls && scenario !== written?.scenario) void saveWork({ id, scenario, view });
  });
}
