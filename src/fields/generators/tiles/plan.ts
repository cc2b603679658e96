import { ScenarioError } from "../../../definition/errors.ts";
import { percent } from "../../../definition/shares.ts";
import { count } from "../../../definition/wording.ts";
import { type Cells, cellCount, type Grid, mapAxes, spacing } from "../../../math/grid.ts";
import type { Covariance } from "../../covariance/covariance.ts";
import { latticeOf } from "../../covariance/lattice.ts";
import { embed } from "../embedding.ts";
import type { FieldDiagnostics, FieldPlan } from "../generator.ts";
import type { Embedding } from "../spectrum.ts";
import { correlationError } from "./error.ts";
import { bandsOf, cutsOf, defaultOverlap } from "./layout.ts";
import { type Cut, spanOf } from "./partition.ts";
import type { TileOptions } from "./tiles.ts";

const errorWorthNoWarning = 0.03;
/** In an ensemble, each has kernels of its own. */
const mostBoundTiles = 2 ** 14;

/** All tiles have one size, so they share an embedding. */
export interface Tiling {
  cuts: Cut[];
  embedding: Embedding;
}

export interface TilePlan extends FieldPlan<Tiling> {
  /** Along each axis: how many tiles there are, and the cells from one to the next and in a band. */
  diagnostics: FieldDiagnostics & Record<"tiles" | "tileCells" | "overlapCells", number[]>;
}

/** The embedding of a tile of so many of the grid's cells. */
export function embedTile(grid: Grid, cells: Cells, covariance: Covariance): Embedding {
  const size = mapAxes(spacing(grid), (width, axis) => width * cells[axis]);
  return embed({ ...grid, cells, size }, covariance);
}

function advice(cuts: Cut[], bands: number[], { tileCells }: TileOptions): string {
  if (cuts.every(({ count, overlap }, axis) => count === 1 || overlap === bands[axis]))
    return 'A wider "overlap" lowers it.';
  return tileCells
    ? 'A band is at most one tile wide, so raise "tileCells" or leave it out.'
    : "Wider bands would not fit one FFT, so use larger cells.";
}

export function planTiles(grid: Grid, covariance: Covariance, options: TileOptions): TilePlan {
  const lattice = latticeOf(grid, covariance);
  const bands = bandsOf(lattice, options.overlap ?? defaultOverlap(lattice, options.blend));
  const cuts = cutsOf(lattice, bands, options);
  const embedding = embedTile(grid, cuts.map(spanOf) as Cells, covariance);
  const { size, clippedShare } = embedding;
  const ofSeams = covariance.variance * correlationError(lattice, cuts);
  const covarianceError = ofSeams + clippedShare;
  const cause =
    ofSeams > clippedShare
      ? advice(cuts, bands, options)
      : 'The correlation is too long for an exact embedding of a tile; the "kl" generator suits such fields.';
  const warning = `The tiles' covariance is off by up to ${percent(covarianceError)} of the variance. ${cause}`;
  const [tiles, tileCells, overlapCells] = (["count", "stride", "overlap"] as const).map((key) =>
    cuts.map((cut) => cut[key]),
  );
  return {
    data: { cuts, embedding },
    diagnostics: { tiles, tileCells, overlapCells, embedding: size, clippedShare, covarianceError },
    warnings: covarianceError > errorWorthNoWarning ? [warning] : [],
  };
}

export function planForEnsemble(grid: Grid, covariance: Covariance, options: TileOptions): TilePlan {
  const plan = planTiles(grid, covariance, options);
  const tiles = cellCount({ cells: plan.diagnostics.tiles as Cells });
  if (tiles <= mostBoundTiles) return plan;
  const message = `makes ${count(tiles)} tiles, but the limit is ${count(mostBoundTiles)}; raise it, or leave it out`;
  throw new ScenarioError([{ path: ["field", "generator", "tileCells"], message }]);
}
