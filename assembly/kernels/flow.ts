export { factorBand, solveBand } from "../band";
export { coarsen } from "../coarsening";
export { conductances, drawOnAnchors, fluxes, imbalances, sideFlows } from "../darcy";
export {
  alignments,
  checkProgress,
  chooseStride,
  chooseTurn,
  descend,
  divideByDiagonal,
  invertDiagonal,
  turnAndApply,
} from "../krylov";
export { prolongAndSmooth, smoothAndRestrict } from "../smoothing";
