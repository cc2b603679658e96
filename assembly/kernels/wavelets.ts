export { addWavelets, refineRows, storeCells, waveletNoise } from "../wavelets";
