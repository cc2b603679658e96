export { addInto, boxSums, broadcast, divideBy, shiftCells, total } from "../arrays";
