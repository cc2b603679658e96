export { floodFaces, floodStorage } from "../floodPressure";
export { counterflowRates, floodRates, fluxChanges } from "../floodRates";
export { averageFractions, carryWater, storeFluid, takeMeans, tradePhases } from "../floodSteps";
export { phaseProperties, settleChanges, waterFractions } from "../phases";
export { exposePorts, joinWells, sideInflows, wellInflows } from "../ports";
