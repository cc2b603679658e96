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
  // By way of text, so that equal settings stay one object, and start no work again.
  const text = useMemo(() => JSON.stringify(parsed.data ?? schema.parse({})), [schema, parsed]);
  const options: z.output<Schema> = useMemo(() => JSON.parse(text), [text]);

  // The link holds the defaults too, so that later ones cannot change it.
  useEffect(() => {
    if (parsed.success && JSON.stringify(stored) !== text) changeLab({ [page]: options });
  }, [page, stored, parsed, text, options]);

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
