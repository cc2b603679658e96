export type Path = readonly (string | number)[];

type Container = Record<string | number, unknown>;

/** `model.wells.0.rate`, as embeds and lessons write it. */
export function parsePath(text: string): Path {
  return text.split(".").map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

export function valueIn(root: unknown, path: Path): unknown {
  return path.reduce(
    (node, key) =>
      node && typeof node === "object" && Object.hasOwn(node, key) ? (node as Container)[key] : undefined,
    root,
  );
}

/** A copy with the value put at the path. Undefined removes the key, or the list's item. */
export function withValue(root: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const child = withValue(valueIn(root, [key]), rest, value);
  if (Array.isArray(root)) return root.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
  const copy = { ...(root as Container), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}

export function withAll(root: unknown, changes: [Path, unknown][]): unknown {
  return changes.reduce((all, [path, value]) => withValue(all, path, value), root);
}
