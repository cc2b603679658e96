export { addBand, addMaterial, finishBlend, markBetween } from "../facies";
