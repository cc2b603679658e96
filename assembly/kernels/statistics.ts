export { addToHistograms } from "../histogram";
export { addCrossSums, addMoments, addToReplicates, countBelow } from "../moments";
