import type { Kind } from "./options.ts";

/** A plane's have a z of 0. */
export type Vector = [x: number, y: number, z: number];

export function dot(first: Vector, second: Vector): number {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

export function combination(vectors: Vector[], weights: number[]): Vector {
  return [0, 1, 2].map((axis) =>
    vectors.reduce((sum, vector, index) => sum + weights[index] * vector[axis], 0),
  ) as Vector;
}

/** A direction, and then the unit vectors across it. It is uniform if `turn` and `height` are, on (0, 1). */
export function frameOf(dimensions: number, turn: number, height: number): Vector[] {
  const [cos, sin] = [Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)];
  const z = dimensions === 3 ? 2 * height - 1 : 0;
  const radius = Math.sqrt(1 - z * z);
  const frame: Vector[] = [
    [radius * cos, radius * sin, z],
    [-sin, cos, 0],
    [-z * cos, -z * sin, radius],
  ];
  return frame.slice(0, dimensions);
}

/** A plane wave has no divergence if it moves across its direction, and no curl if it moves along it. */
export function polarisationsOf(kind: Kind, [direction, ...across]: Vector[]): Vector[] {
  return kind === "potential" ? [direction] : across;
}

/** The axes, turned so that each is uniform and all turns about it are as likely. */
function randomAxes(dimensions: number, uniform: () => number): Vector[] {
  const [pole, ...across] = frameOf(dimensions, uniform(), uniform());
  if (dimensions === 2) return [pole, ...across];
  return [...frameOf(2, uniform(), 0).map((weights) => combination(across, weights)), pole];
}

const goldenTurn = (Math.sqrt(5) - 1) / 2;

/** Frames whose directions cover a half circle or hemisphere evenly. They are turned at random, so none is favoured. */
export function evenFrames(dimensions: number, count: number, uniform: () => number): Vector[][] {
  const axes = randomAxes(dimensions, uniform);
  return Array.from({ length: count }, (_, index) => {
    const turn = dimensions === 2 ? index / count / 2 : index * goldenTurn;
    return frameOf(dimensions, turn, (index + 0.5) / count / 2).map((vector) => combination(axes, vector));
  });
}
