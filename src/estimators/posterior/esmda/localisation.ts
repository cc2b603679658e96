import { lengthsOf } from "../../../fields/covariance/covariance.ts";
import { partsOf } from "../../../fields/facies/parts.ts";
import { cellCentre, cellNumbered, middleOf, type Point } from "../../../math/grid.ts";
import type { Observation } from "../../../models/observations.ts";
import type { Experiment } from "../../../models/simulator.ts";

/** With so many members an observation, the radius is the site's diagonal: heads feel K far away. */
const membersForDiagonal = 20;
/** The radius is at least so many correlation lengths. */
const fewestLengths = 3;

/** Gaspari and Cohn's (1999) fifth-order taper: 1 at 0, and 0 from a share of 1 of the radius on. */
export function gaspariCohn(share: number): number {
  const r = 2 * share;
  if (r >= 2) return 0;
  if (r <= 1) return 1 + r * r * (-5 / 3 + r * (5 / 8 + r * (1 / 2 - r / 4)));
  return 4 - 2 / (3 * r) + r * (-5 + r * (5 / 3 + r * (5 / 8 + r * (-1 / 2 + r / 12))));
}

/** Nothing for what gathers from far and wide, like a discharge, a travel time or a well's water cut. */
function placeOf(observation: Observation): Point | undefined {
  if ("at" in observation && observation.at) return observation.at;
  return "over" in observation && observation.over ? middleOf(observation.over) : undefined;
}

export function hasPlaces({ observations = [] }: Experiment): boolean {
  return observations.some(placeOf);
}

/** It grows with the members that each observation has, so a large ensemble, whose noise is small, is hardly damped. */
export function suitedRadius({ grid, field, observations = [] }: Experiment, members: number): number {
  const lengths = partsOf(field).flatMap(({ covariance }) => (covariance ? lengthsOf(covariance, 2) : []));
  const diagonals = Math.sqrt(members / (membersForDiagonal * observations.length));
  return Math.max(diagonals * Math.hypot(...grid.size), fewestLengths * Math.max(...lengths));
}

/** For a cell: what each observation's effect on it is multiplied by. */
export type Taper = (cell: number) => number[];

export function taperOf({ grid, observations = [] }: Experiment, radius: number): Taper {
  const places = observations.map(placeOf);
  return (cell) => {
    const [x, y, z = 0] = cellCentre(grid, cellNumbered(grid, cell));
    return places.map((place) =>
      place
        ? gaspariCohn(Math.sqrt((x - place[0]) ** 2 + (y - place[1]) ** 2 + (z - (place[2] ?? z)) ** 2) / radius)
        : 1,
    );
  };
}
