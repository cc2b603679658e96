import { type Verdict, verdictOf } from "../../fields/evidence/verdict.ts";
import type { Inspected, Inspection } from "./inspect.ts";

/** What the command line's JSON and the library give. */
export interface InspectionReport extends Pick<Inspection, "backend" | "notes"> {
  generators: (Pick<Inspected, "generator" | "refusal" | "evidence"> & { verdict?: Verdict })[];
}

export function reportOf({ backend, notes, generators }: Inspection): InspectionReport {
  return {
    backend,
    notes,
    generators: generators.map(({ generator, refusal, evidence }) => ({
      generator,
      refusal,
      verdict: evidence && verdictOf(evidence),
      evidence,
    })),
  };
}
