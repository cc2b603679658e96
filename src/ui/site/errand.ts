import { type Errand, type Task, useErrand } from "../state/useErrand.ts";
import type { SiteApi } from "./worker.ts";

export type SiteTask<Result> = Task<SiteApi, Result>;

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function useSiteErrand<Result>(task: SiteTask<Result> | undefined): Errand<Result> {
  return useErrand(spawn, task);
}
