export { lineariseCells, lineariseFaces, moveHeads } from "../linearise";
export { beginStep, mapExchange, surveyCells } from "../survey";
