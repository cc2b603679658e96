export { drawBounded } from "../bounded";
