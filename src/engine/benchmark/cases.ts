import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/schema.ts";

export interface Case {
  name: string;
  scenario: Scenario;
}

const boundaries = { west: { head: 1 }, east: { head: 0 } };

function onSquare(name: string, cells: number, model: object, outputs: object): Case {
  const scenario = parseScenario({
    grid: { cells: [cells, cells], size: [1, 1] },
    field: { covariance: { model: "exponential", variance: 1, length: 0.1 } },
    model: { boundaries, ...model },
    outputs,
    // More than any device draws in the time.
    estimator: { method: "mc", samples: 1e9, seed: 1 },
  });
  return { name: `${name}, ${cells}²`, scenario };
}

function flow(cells: number): Case {
  return onSquare("Flow", cells, {}, { head: { quantity: "head" } });
}

function plume(cells: number): Case {
  const solute = { dispersivity: [0.01, 0.001], releases: [{ at: [0.2, 0.5], mass: 1 }] };
  return onSquare("Plume", cells, { solute }, { plume: { quantity: "concentration", time: 0.3 } });
}

/** A software adapter would take many minutes over a GPU's cases. */
export function casesFor(isSoftware: boolean): Case[] {
  return isSoftware ? [flow(32), plume(12)] : [flow(64), flow(128), flow(512), plume(64)];
}
