import { expose } from "comlink";
import type { PoreOptions } from "../../../models/pore/options.ts";
import { type PoreFrame, simulatePores } from "../../../models/pore/simulate.ts";

const api = {
  async film(options: PoreOptions, report: (frame: PoreFrame) => void): Promise<void> {
    for await (const frame of simulatePores(options)) report(frame);
  },
};

export type PoresApi = typeof api;

expose(api);
