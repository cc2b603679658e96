import type * as z from "zod";
import { methodNamed, oneOf } from "../definition/method.ts";
import { anova, hdmr, smolyak, stroud, tensor } from "./collocation/definitions.ts";
import { boundaryElements } from "./equations/boundaryElements/definition.ts";
import { cdfEquation } from "./equations/cdf/definition.ts";
import { galerkin } from "./equations/galerkin/definition.ts";
import { moments } from "./equations/moments/definition.ts";
import type { EstimatorMethod } from "./estimator.ts";
import { multilevelCdf } from "./multilevel/cdf/definition.ts";
import { multilevelMonteCarlo, multilevelQuasiMonteCarlo } from "./multilevel/definitions.ts";
import { chainMethods } from "./posterior/chains/definitions.ts";
import { esmda } from "./posterior/esmda/definition.ts";
import { hamiltonian } from "./posterior/hamiltonian/definition.ts";
import { monteCarlo, quasiMonteCarlo } from "./sampling/definitions.ts";

const multilevelMethods = [multilevelMonteCarlo, multilevelQuasiMonteCarlo, multilevelCdf] as const;
const collocationMethods = [tensor, smolyak, stroud, hdmr, anova] as const;
const equationMethods = [moments, galerkin, boundaryElements, cdfEquation] as const;

export const estimators = [
  monteCarlo,
  quasiMonteCarlo,
  ...multilevelMethods,
  ...collocationMethods,
  ...equationMethods,
  esmda,
  ...chainMethods,
  hamiltonian,
] as const;

export const estimatorSchema = oneOf("method", estimators).meta({
  title: "Method",
  description: "How the uncertainty is estimated.",
});

export type Estimator = z.output<typeof estimatorSchema>;

export function isMultilevel({ method }: { method: string }): boolean {
  return multilevelMethods.some(({ name }) => name === method);
}

export function isCollocation({ method }: { method: string }): boolean {
  return collocationMethods.some(({ name }) => name === method);
}

/** Whether it solves equations for the statistics, and no realization. */
export function isEquationBased({ method }: { method: string }): boolean {
  return equationMethods.some(({ name }) => name === method);
}

/** Whether it learns from the observations. */
export function isPosterior({ method }: { method: string }): boolean {
  return estimators.some(({ name, isPosterior }) => name === method && isPosterior);
}

/** Whether its solves are independent, equally likely realizations, all on the scenario's grid. */
export function isEnsemble(estimator: Estimator): estimator is Extract<Estimator, { method: "mc" | "qmc" }> {
  return estimator.method === "mc" || estimator.method === "qmc";
}

export function methodOf({ method }: Estimator): EstimatorMethod {
  return methodNamed<EstimatorMethod>(estimators, method);
}
