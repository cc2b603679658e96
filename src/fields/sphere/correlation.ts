import { matern } from "../covariance/matern.ts";
import { type ModelName, models, type Parameter, type SphereOptions, usualTimeScales } from "./options.ts";

/** At a great-circle distance, as a function of the time kernel's value, which is 1 at no lag. */
type SphereCorrelation = (distance: number) => (memory: number) => number;

function separable(inSpace: (distance: number) => number): SphereCorrelation {
  return (distance) => {
    const correlation = inSpace(distance);
    return (memory) => correlation * memory;
  };
}

const correlations: Record<ModelName, (values: Record<Parameter, number>) => SphereCorrelation> = {
  exponential: ({ length }) => separable((distance) => Math.exp(-distance / length)),
  cauchy: ({ length, shape, decay }) => separable((distance) => (1 + (distance / length) ** shape) ** (-decay / shape)),
  matern: ({ length, smoothness }) => {
    const correlation = matern.correlation({ smoothness });
    return separable((distance) => correlation(distance / length, 0));
  },
  negativeBinomial:
    ({ concentration, power }) =>
    (distance) => {
      const pull = concentration * Math.cos(distance);
      return (memory) => ((1 - concentration) / (1 - pull * memory)) ** power;
    },
};

export function correlationOf(options: SphereOptions): SphereCorrelation {
  const values = Object.entries(models[options.model].defaults).map(([name, usual]) => [
    name,
    options[name as Parameter] ?? usual,
  ]);
  return correlations[options.model](Object.fromEntries(values));
}

/** The time kernel, at a lag in steps. */
export function memoryAt(options: SphereOptions, steps: number): number {
  const { timeKernel, timeStep, timeScale = usualTimeScales[timeKernel] } = options;
  const lag = (steps * timeStep) / timeScale;
  return timeKernel === "cauchy" ? 1 / (1 + lag * lag) : Math.exp(-lag);
}
