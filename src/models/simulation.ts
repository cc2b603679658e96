import type { RandomField } from "../fields/randomField.ts";
import type { FluidReport } from "./balance.ts";
import type { FlowReport } from "./groundwater/balancer.ts";
import type { DarcyFlow } from "./groundwater/flow.ts";
import type { Warn } from "./notices.ts";
import type { Observer } from "./observer.ts";
import type { Output } from "./outputs.ts";
import type { SoluteReport } from "./solute/transport.ts";

/** How well one realization was solved. */
export interface Report {
  flow?: FlowReport;
  water?: FluidReport;
  oil?: FluidReport;
  solute?: SoluteReport;
  /** Clauses such as "cells ran dry". A warning counts the realizations that have each. */
  incidents?: string[];
  /** Of a conservation law along a column: what was gained or lost over what was there or crossed the ends. */
  column?: { imbalance: number; steps: number };
}

export interface BatchHooks {
  /** Hears of trouble before the batch has finished. */
  warn?: Warn;
  /** Receives the solver's progress in the first realization. */
  residuals?: number[];
}

/** A model at work on a device. Every output is observed before the first batch is run. */
export interface Simulation {
  readonly field?: RandomField;
  readonly flow?: DarcyFlow;
  /** Any output but those of the field. */
  observe(output: Output): Observer;
  run(first: number, count: number, hooks: BatchHooks): Promise<Report[]>;
  /** After `run`: the rest of the reports, which can wait to be read along with the outputs. */
  readBudgets?(count: number): Promise<Report[]> | undefined;
}
