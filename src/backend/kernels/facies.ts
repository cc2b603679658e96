export type FaciesKernels = Record<never, never>;
