import { expect, test } from "vitest";
import { siteWith } from "../testing/site.ts";
import { parseScenario } from "./parse.ts";

const sequence = (length) => Array.from({ length }, (_, index) => index + 1);
const heads = (length) => Object.fromEntries(sequence(length).map((name) => [name, { quantity: "head" }]));
const zones = (...shifts) => shifts.map((shift) => ({ path: [[0, 0]], radius: 1, shift }));
const stepMap = (step) => sequence(96).map((cell) => (cell > 1 ? 0 : step));
const kl = (modes) => ({ method: "kl", modes });
const largest = { "grid.cells": [2048, 1024], outputs: { head: { quantity: "head" } } };
// 0.02 × 200 × 10 enters in the west, 0.001 × 600 × 10 in the south, and 12 as recharge.
const sealed = { "model.boundaries": { west: { flux: 0.02 }, south: { flux: 0.001 } }, "model.recharge": 1e-4 };

test.each([
  [{ "grid.cells": [2048, 1025] }, "grid.cells: [2048, 1025] makes 2,099,200 cells, but the limit is 2,097,152"],
  [{ "grid.size": [1e-4, 200] }, "grid.size: makes cells of 8.333e-6 by 25"],
  [{ "grid.origin": [0, -1e12] }, "grid.origin: [0, -1000000000000] is too far from zero"],
  [{ "field.mean": [1, 2] }, "field.mean: has 2 values, but the grid has 96 cells"],
  [{ "field.mean": stepMap(2), "field.zones": zones(20, -19) }, "field.mean: with the zones' shifts, spans 41"],
  [{ "field.generator": kl(97) }, "field.generator.modes: must be at most 96 on 96 cells, not 97"],
  [{ ...largest, "field.generator": kl(17) }, "field.generator.modes: must be at most 16 on 2,097,152 cells"],
  [{ "model.wells.0.at": [5, 1] }, "wells[0].at: [5, 1] is outside the grid, where x is 1000 to 1600 and y is 5000 to"],
  [{ "model.solute.releases.0.at": [1601, 5000] }, "model.solute.releases[0].at: [1601, 5000] is outside"],
  [{ "model.solute.sources.0.over.1": [1200, 5201] }, "model.solute.sources[0].over[1]: [1200, 5201] is outside"],
  [{ "model.solute.sources.0.over.1": [1200, 5000] }, "over: must be the low corner then the high one"],
  [{ "model.solute.sources.0.over.1": [1124, 5100] }, "holds no cell's centre"],
  [{ "model.solute.sources.0.start": 300 }, "sources[0].stop: must be later than the start at 300, not 300"],
  [{ "model.wells.0.concentration": 0 }, "model.wells[0].concentration: is for injection"],
  [{ "model.wells.0.concentration": 1, "model.solute": undefined }, "wells[0].concentration: needs model.solute"],
  [sealed, "must balance, but they add up to -2 (wells -60, recharge 12, sides 46)"],
  [{ ...sealed, "model.wells.0.rate": -58.001 }, "must balance"],
  [{ "outputs.arrival.from": [999, 5000] }, "outputs.arrival.from: [999, 5000] is outside"],
  [{ "outputs.head.at": [0, 0] }, "outputs.head.at: [0, 0] is outside"],
  [
    {
      "outputs.head.at": [1000, 5000],
      "outputs.head.over": [
        [1000, 5000],
        [1600, 5200],
      ],
    },
    '"at" or "over", not both',
  ],
  [{ "outputs.plume.time": 1 }, 'outputs.plume: needs "time" or "times", not both'],
  [{ "outputs.zone": { quantity: "capture", well: 0 } }, 'outputs.zone: needs "time" or "times"'],
  [{ "outputs.plume.times": [1, 2, 2] }, "outputs.plume.times[2]: times must rise, but 2 follows 2"],
  [{ "outputs.atWell.side": "east" }, 'outputs.atWell: needs "well" or "side", not both'],
  [{ "outputs.top": { quantity: "peak", time: 1 } }, 'outputs.top: needs "well" or "side"'],
  [{ "outputs.atWell.well": 1 }, "outputs.atWell.well: there is no well 1: they are numbered from 0 to 0"],
  [{ "outputs.zone": { quantity: "capture", well: 0, time: 1 }, "model.wells.0.rate": 0 }, "only a pumped well"],
  [{ model: undefined }, 'outputs.head.quantity: "head" needs the model "groundwater"'],
  [{ "model.solute": undefined }, 'outputs.plume.quantity: "concentration" needs model.solute'],
  [{ outputs: {} }, "outputs: must name from 1 to 256 outputs, not 0"],
  [{ outputs: heads(257) }, "not 257"],
  [{ ...largest, outputs: heads(11) }, "outputs: the maps would hold 69,206,016 values"],
  [{ "grid.cells": [1024, 1024], "outputs.plume.quantiles": [0.5] }, "the maps would hold 79,691,776 values"],
  [{ ...largest, outputs: { h: { quantity: "head", thresholds: sequence(17) } } }, "at most 16 thresholds, not 17"],
  [{ ...largest, outputs: { h: { quantity: "head", quantiles: [0.5] } } }, "quantiles only up to 1,048,576 cells"],
  [{ "estimator.tolerance": 1 }, 'estimator.tolerance: needs a "target"'],
  [{ "estimator.target": "arrival" }, 'estimator.target: needs a "tolerance"'],
  [{ "estimator.target": "toString", "estimator.tolerance": 1 }, 'no output is named "toString"'],
  [{ "estimator.target": "atWell", "estimator.tolerance": 1 }, 'one number, but "atWell" is a curve'],
])("refuses %#: $1", (changes, message) => {
  expect(() => parseScenario(siteWith(changes))).toThrow(message);
});

test.each([
  ["the largest grid and results", { ...largest, outputs: heads(10), "field.generator": kl(16) }],
  ["the widest mean", { "field.mean": stepMap(1), "field.zones": zones(20, -19) }],
  ["a well on the outer corner", { "model.wells.0.at": [1600, 5200] }],
  ["a box that only touches a centre", { "model.solute.sources.0.over.1": [1125, 5100] }],
  ["inflows that balance to rounding", { ...sealed, "model.wells.0.rate": -58.00001 }],
  ["still water", { "model.boundaries": {}, "model.wells.0.rate": 0 }],
  ["time 0", { "outputs.plume": { quantity: "concentration", time: 0 } }],
  ["a probe as the target", { "outputs.head.at": [1000, 5000], "estimator.target": "head", "estimator.tolerance": 1 }],
])("takes %s", (_, changes) => {
  expect(() => parseScenario(siteWith(changes))).not.toThrow();
});
