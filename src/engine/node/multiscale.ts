import { type SeparationInput, separationSchema } from "../../models/multiscale/separated/options.ts";
import type { Separation } from "../../models/multiscale/separated/separate.ts";
import { type StudyInput, studySchema } from "../../models/multiscale/study/options.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { ScenarioInput } from "../../scenario/schema.ts";
import { growSeparation } from "../multiscale/separation.ts";
import { growStudy, type MultiscaleStudy } from "../multiscale/study.ts";
import { parseRequest } from "./request.ts";

async function lastOf<Step>(steps: AsyncGenerator<Step>, watch?: (step: Step) => void): Promise<Step> {
  let last: Step | undefined;
  for await (last of steps) watch?.(last);
  return last as Step;
}

/** A scenario's heads as Σ aᵢ(μ)·vᵢ(x), for a family of fields K(μ). `headsAt` sums it. */
export async function separateFlow(
  scenario: ScenarioInput,
  request: SeparationInput = {},
  watch?: (soFar: Separation) => void,
): Promise<Separation> {
  return lastOf(growSeparation(parseScenario(scenario), parseRequest(separationSchema, request)), watch);
}

/** The error and time of each multiscale solver against the fine solve, on one realization of a scenario. */
export async function studyMultiscale(
  scenario: ScenarioInput,
  request: StudyInput = {},
  watch?: (soFar: MultiscaleStudy) => void,
): Promise<MultiscaleStudy> {
  return lastOf(growStudy(parseScenario(scenario), parseRequest(studySchema, request)), watch);
}
