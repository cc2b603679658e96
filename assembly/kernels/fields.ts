export { keepRows, pairRows, storeRows, takeLines, turnPhases } from "../circulant";
export { fftDoublePass, fftPass } from "../fft";
export { normals, spectralNoise } from "../noise";
export { addProduct } from "../products";
export { fromScores, placeEntries, readCells, updateInPlace } from "../sparse";
