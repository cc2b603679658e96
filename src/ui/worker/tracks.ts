import type { Animation, Path } from "../../engine/types.ts";
import { isSection, type Plane } from "../../math/plane.ts";
import type { Member } from "./protocol.ts";

type Tracks = Pick<Member, "streamlines" | "paths" | "animation">;

/** Paths and particles as they are seen through the whole grid, along the plane's normal. */
export function projectedTracks(plane: Plane, { streamlines, paths }: Tracks, animation?: Animation): Tracks {
  if (!isSection(plane)) return { streamlines, paths, animation };
  const seen = (path: Path & { z?: number[] }): Path => ({
    ...path,
    x: [path.x, path.y][plane.axes[0]],
    y: path.z ?? [],
  });
  return {
    streamlines: streamlines.map(seen),
    paths: Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, seen(path)])),
  };
}
