export { lineariseCells, lineariseFaces, moveHeads, weighColumns } from "../linearise";
export { beginStep, mapExchange, surveyCells } from "../survey";
