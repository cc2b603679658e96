export { fixModuli, takeModuli } from "../moduli";
export { columnPhases, rowPhases, sumWaves } from "../waveSums";
