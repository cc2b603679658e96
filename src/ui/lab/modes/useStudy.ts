import { useMemo } from "react";
import type { ModeStudy } from "../../../fields/generators/eigenpairs/study.ts";
import { type Errand, type Task, useErrand } from "../../state/useErrand.ts";
import type { ModesApi } from "./worker.ts";

type Request = Parameters<ModesApi["study"]>;

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

/** It starts again only if the request's text changes, so other edits of the scenario cost nothing. */
export function useStudy(request: Request | undefined): Errand<ModeStudy> {
  const text = JSON.stringify(request);
  const task = useMemo(
    (): Task<ModesApi, ModeStudy> | undefined =>
      text ? (api) => api.study(...(JSON.parse(text) as Request)) : undefined,
    [text],
  );
  return useErrand(spawn, task);
}
