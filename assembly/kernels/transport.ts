export { deposit, particleMasses } from "../deposit";
export { cornerTensors, faceCoefficients } from "../dispersion";
export { dissolve, drainExposure, emptyingRates, fillCapacities } from "../faceBudgets";
export { eulerStep } from "../finiteVolume";
export { plumeMoments, sideOutflow } from "../plume";
export { arrivedBy, timesToWell, track } from "../tracking";
export { walk } from "../walk";
