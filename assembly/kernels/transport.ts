export { deposit, particleMasses } from "../deposit";
export { cornerTensors, faceCoefficients } from "../dispersion";
export { dissolve, drainExposure, emptyingRates, fillCapacities, settleMass } from "../faceBudgets";
export { eulerStep, solidEulerStep } from "../finiteVolume";
export { plumeMoments, sideOutflow } from "../plume";
export { arrivedBy, timesToWell, track } from "../tracking";
export { walk } from "../walk";
