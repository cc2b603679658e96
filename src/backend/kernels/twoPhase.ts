export type TwoPhaseKernels = Record<never, never>;
