import { expose } from "comlink";
import { type BenchmarkProgress, benchmarkDevice } from "../../engine/benchmark/benchmark.ts";
import { browserPlatform } from "../../engine/browser/platform.ts";

const api = {
  async benchmark(report: (progress: BenchmarkProgress) => void): Promise<void> {
    for await (const progress of benchmarkDevice(browserPlatform)) await report(progress);
  },
};

export type BenchmarkApi = typeof api;

expose(api);
