import { useEffect, useMemo } from "react";
import type * as z from "zod";
import { changeView, notify, useWorkbench } from "../state/workbench.ts";

export function changeLab(changes: Record<string, unknown>): void {
  changeView({ lab: { page: "inspect", ...useWorkbench.getState().view.lab, ...changes } });
}

/** A page's settings, which links hold under its name. Every key of the schema needs a default. */
export function useLabOptions<Schema extends z.ZodObject>(
  page: string,
  schema: Schema,
): [z.output<Schema>, (changes: Partial<z.output<Schema>>) => void] {
  const stored = useWorkbench(({ view }) => view.lab?.[page]);
  const parsed = useMemo(() => schema.safeParse(stored ?? {}), [schema, stored]);
  const options = useMemo(() => parsed.data ?? schema.parse({}), [schema, parsed]);

  useEffect(() => {
    const [issue] = parsed.error?.issues ?? [];
    if (issue) notify(`This link's "${[page, ...issue.path].join(".")}" is not valid, so you see the usual settings.`);
  }, [page, parsed]);

  function change(changes: Partial<z.output<Schema>>): void {
    const latest = schema.safeParse(useWorkbench.getState().view.lab?.[page] ?? {}).data ?? options;
    changeLab({ [page]: { ...latest, ...changes } });
  }
  return [options, change];
}
