export interface Timing {
  /** Until the first realizations had finished: threads, shaders, the field's spectrum and one batch. */
  setUpSeconds: number;
  /** Once under way. */
  realizationsPerSecond: number;
}

export interface CaseReport {
  name: string;
  wasm?: Timing;
  webgpu?: Timing;
  /** Over all cells, the largest gap between the back ends' means, or variances, as a share of the largest one. */
  difference?: number;
  /** How many realizations were compared: WebGPU's first batch. */
  compared?: number;
  /** Why WebGPU gave no answer. */
  failure?: string;
}

/** Plain data: what `darcyscope benchmark --json` prints. */
export interface BenchmarkReport {
  version: 1;
  cores: number;
  /** Null without WebGPU. */
  adapter: { name: string; isSoftware: boolean } | null;
  whyNoAdapter?: string;
  /** The largest `difference` that passes. */
  tolerance: number;
  cases: CaseReport[];
  /** Left out until the end. */
  verdict?: "passed" | "failed" | "unchecked";
}

export function hasFailed({ failure, difference = 0 }: CaseReport, tolerance: number): boolean {
  return failure !== undefined || difference > tolerance;
}
