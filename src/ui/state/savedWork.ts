import { createStore, del, set, type UseStore, values } from "idb-keyval";
import { viewSchema } from "../../gallery/view.ts";
import { scenarioSchema } from "../../scenario/schema.ts";
import type { Work } from "./workbench.ts";

export interface SavedWork extends Work {
  savedAt: number;
}

/** Of what is stored. The scenario inside has its own. */
const version = 1;

let store: UseStore | undefined;

function shelf(): UseStore {
  store ??= createStore("darcyscope", "work");
  return store;
}

export async function saveWork(work: Work): Promise<void> {
  await set(work.id, { ...work, version, savedAt: Date.now() }, shelf());
}

export async function deleteWork(id: string): Promise<void> {
  await del(id, shelf());
}

/** Undefined for what this version cannot read, such as the work of a newer one. It stays where it is. */
export function readable<Stored extends Work>(stored: Stored): Stored | undefined {
  if (Object(stored).version > version) return undefined;
  const [scenario, view] = [scenarioSchema.safeParse(stored.scenario).data, viewSchema.safeParse(stored.view).data];
  return scenario && view && { ...stored, scenario, view };
}

/** The latest first. A browser that refuses storage has none. */
export async function savedWork(onUnread?: () => void): Promise<SavedWork[]> {
  try {
    const stored = await values<SavedWork>(shelf());
    const read = stored.flatMap((work) => readable(work) ?? []);
    if (read.length < stored.length) onUnread?.();
    return read.sort((first, second) => second.savedAt - first.savedAt);
  } catch {
    return [];
  }
}
