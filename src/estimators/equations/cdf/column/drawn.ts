// The law of the pace from draws of the inputs. A draw is two running sums, and no flood.
import { ScenarioError } from "../../../../definition/errors.ts";
import { rounded } from "../../../../definition/wording.ts";
import { spacing } from "../../../../math/grid.ts";
import { inputValues } from "../../../../math/sampling/designs.ts";
import { mostSobolDimensions } from "../../../../math/sampling/inputs.ts";
import { sharesWestOf } from "../../../../models/column/cells.ts";
import { movableShare } from "../../../../models/columnFlood/fluids.ts";
import { FloodInputs } from "../../../../models/columnFlood/inputs.ts";
import type { Findings, Question } from "./question.ts";

function strayPorosity(porosity: number): ScenarioError {
  const message = `gives a porosity of ${rounded(porosity, 2)}, outside 0 to 1; lower its variance, or use the law "arctangent"`;
  return new ScenarioError([{ path: ["model", "randomPorosity"], message }]);
}

/** Fills the frames, and yields the share that is done. */
export function* byDraws(
  question: Question,
  draws: number,
  dimensions: number,
  seed: number,
): Generator<number, Findings> {
  const { model, grid, frames, walls, lastTime } = question;
  const inputs = new FloodInputs(model, grid);
  // The fewest scramblings that "qmc" takes, so that the two can be compared on the same draws.
  const design = { type: "sobol", dimensions: Math.min(dimensions, mostSobolDimensions), replicates: 2 } as const;
  const inputOf = inputValues(design, "gaussian", seed);
  const flooded = sharesWestOf(grid, model.interface ?? grid.origin[0]);
  const cellVolume = movableShare(model) * spacing(grid)[0];
  const centres = new Float64Array(grid.cells[0]);
  let arrivals = 0;
  for (let draw = 0; draw < draws; draw++) {
    const { porosity, schedule } = inputs.draw((input) => inputOf(draw, input));
    const clockAt = (time: number): number => (model.rate > 0 ? schedule.volumeAt(time) / model.rate : time);
    let [whole, west] = [0, 0];
    for (let cell = 0; cell < centres.length; cell++) {
      if (!(porosity[cell] > 0 && porosity[cell] <= 1)) throw strayPorosity(porosity[cell]);
      const volume = cellVolume * porosity[cell];
      centres[cell] = whole + volume / 2;
      whole += volume;
      west += volume * flooded[cell];
    }
    for (const frame of frames) {
      const clock = clockAt(frame.time);
      // At time 0 the interface itself has the pace 0/0.
      for (let cell = 0; cell < frame.cells; cell++)
        frame.addPace(cell, (centres[frame.firstCell + cell] - west) / clock || 0, 1 / draws);
    }
    const volumes = { west, east: whole - west };
    if (walls.some(({ side, speed }) => volumes[side] < speed * clockAt(lastTime))) arrivals++;
    yield (draw + 1) / draws;
  }
  // The standard error of an even chance from independent draws, which Sobol points rarely reach.
  const figures = { draws, ...(dimensions > 0 && { chanceError: 0.5 / Math.sqrt(draws) }) };
  return { wallChance: arrivals / draws, figures, warnings: inputs.warnings };
}
