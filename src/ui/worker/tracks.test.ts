import { expect, test } from "vitest";
import { planeOf } from "../../math/plane.ts";
import { projectedTracks } from "./tracks.ts";

test.each([
  ["z", [1, 2]],
  ["y", [1, 3]],
  ["x", [2, 3]],
] as const)("across %s, a path and a particle are seen at the same place", (axis, [right, up]) => {
  const plane = planeOf({ cells: [4, 4, 4], size: [4, 4, 4], origin: [0, 0, 0] }, { axis });
  const path = { x: [1], y: [2], z: [3], time: 1, fate: "leftGrid" };
  const particles = { times: [0], frames: [Float32Array.of(0, 0, 1, 1, 2, 0.5)], z: [Float32Array.of(0, 3)] };
  const { streamlines, paths, animation } = projectedTracks(plane, { streamlines: [path], paths: { path } }, particles);
  expect([streamlines[0], paths.path]).toMatchObject(Array(2).fill({ x: [right], y: [up] }));
  expect([...animation.frames[0]]).toEqual([0, 0, 1, right, up, 0.5]);
});
