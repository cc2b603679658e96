import * as z from "zod";
import { limits } from "../definition/limits.ts";
import { oneOf } from "../definition/method.ts";
import { number, positive } from "../definition/values.ts";
import { boxOn, type Grid } from "../math/grid.ts";
import { type Output, quantities } from "./outputs.ts";
import type { Experiment } from "./simulator.ts";

export const observationSchema = oneOf("quantity", quantities, {
  value: number.meta({ title: "Value", description: "What was measured." }),
  error: positive.meta({
    title: "Error",
    description: "The standard deviation of the measurement's independent Gaussian noise.",
  }),
  name: z.string().max(100).optional().meta({ title: "Name", description: "Only a label." }),
});

export const observationsSchema = z.array(observationSchema).max(limits.observations).optional().meta({
  title: "Observations",
  description: "Measured values of outputs that are one number each. A posterior method learns from them.",
});

export type Observation = z.output<typeof observationSchema>;

/** Among the outputs, an observation goes by a name that nobody can type. */
export function keyOf(index: number): string {
  return `\0${index}`;
}

/** What the model must compute to predict an observation, on the scenario's grid or a coarser one. */
export function outputOf({ value: _value, error: _error, name: _name, ...output }: Observation, coarse?: Grid): Output {
  return coarse && "over" in output && output.over ? { ...output, over: boxOn(coarse, output.over) } : output;
}

/** The experiment with its observations among its outputs. */
export function withObserved<Setting extends Experiment>(experiment: Setting, coarse?: Grid): Setting {
  const { outputs, observations = [] } = experiment;
  const observed = observations.map((observation, index) => [keyOf(index), outputOf(observation, coarse)]);
  return { ...experiment, outputs: { ...outputs, ...Object.fromEntries(observed) } };
}
