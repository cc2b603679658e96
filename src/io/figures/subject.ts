import type { Dimension } from "../../definition/method.ts";
import { count } from "../../definition/wording.ts";
import { equationsInWords } from "../../estimators/equations/wording.ts";
import { isEnsemble } from "../../estimators/estimators.ts";
import { quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { unitOfOutput } from "../labels.ts";
import type { ExportableResult } from "../results.ts";

export interface Figure {
  /** The file's name without its extension. */
  stem: string;
  svg: string;
}

/** What every figure of one output says. */
export interface Subject {
  scenario: Scenario;
  name: string;
  quantity: string;
  unit: string;
  subtitle: string;
}

export function inUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

export function labelled({ scenario }: Subject, label: string, dimension: Dimension): string {
  return inUnit(label, unitOf(dimension, scenario.units));
}

export function subjectOf({ scenario, solves }: ExportableResult, name: string): Subject {
  const { title } = quantityOf(scenario.outputs[name]);
  const { estimator } = scenario;
  const noun = isEnsemble(estimator) ? "realization" : `${estimator.method} solve`;
  const equations = equationsInWords(estimator);
  const basis = equations ? `From ${equations}` : `${count(solves)} ${noun}${solves === 1 ? "" : "s"}`;
  const subtitle = [basis, scenario.title].filter(Boolean);
  return {
    scenario,
    name,
    quantity: title,
    unit: unitOfOutput(scenario, scenario.outputs[name]),
    subtitle: subtitle.join(" · "),
  };
}
