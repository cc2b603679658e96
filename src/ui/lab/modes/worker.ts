import { expose, transfer } from "comlink";
import { type ModeStudy, studyModes } from "../../../fields/generators/eigenpairs/study.ts";

const api = {
  study(...request: Parameters<typeof studyModes>): ModeStudy {
    const study = studyModes(...request);
    return transfer(study, [study.vectors.buffer]);
  },
};

export type ModesApi = typeof api;

expose(api);
