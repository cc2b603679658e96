export { conductances, drawOnAnchors, fluxes, imbalances, sideFlows } from "../darcy";
export {
  alignments,
  applyOperator,
  checkProgress,
  chooseStride,
  chooseTurn,
  descend,
  divideByDiagonal,
  invertDiagonal,
  turnDirection,
} from "../krylov";
export { coarsen, prolong, restrictResidual, sweep } from "../multigrid";
