export { addInto, boxSums, broadcast, shiftCells, total } from "../arrays";
