import type { Animation, Path } from "../../engine/types.ts";
import { isSection, type Plane } from "../../math/plane.ts";
import type { Member } from "./protocol.ts";

type Tracks = Pick<Member, "streamlines" | "paths" | "animation">;

function particlesInSection({ times, frames, z = [] }: Animation, across: number): Animation {
  const seen = frames.map((particles, frame) => {
    const turned = particles.slice();
    z[frame].forEach((height, particle) => {
      turned[3 * particle] = particles[3 * particle + across];
      turned[3 * particle + 1] = height;
    });
    return turned;
  });
  return { times, frames: seen };
}

/** Paths and particles as they are seen through the whole grid, along the plane's normal. */
export function projectedTracks(plane: Plane, { streamlines, paths }: Tracks, animation?: Animation): Tracks {
  if (!isSection(plane)) return { streamlines, paths, animation };
  const [across] = plane.axes;
  const seen = (path: Path): Path => ({ ...path, x: across ? path.y : path.x, y: path.z ?? [] });
  return {
    streamlines: streamlines.map(seen),
    paths: Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, seen(path)])),
    animation: animation && particlesInSection(animation, across),
  };
}
