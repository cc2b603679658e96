export { floodFaces, floodStorage } from "../floodPressure";
export { counterflowRates, floodRates, fluxChanges } from "../floodRates";
export { carryWater, storeFluid, tradePhases } from "../floodSteps";
export { phaseProperties, settleChanges } from "../phases";
export { exposePorts, joinWells, sideInflows, wellInflows } from "../ports";
