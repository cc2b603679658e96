export { addTile, tileNoise } from "../tiles";
