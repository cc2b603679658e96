// The kernels. src/backend/kernels/ says what each does; arguments are matched to it by name.
export * from "./kernels/aquifer";
export * from "./kernels/arrays";
export * from "./kernels/facies";
export * from "./kernels/fields";
export * from "./kernels/flow";
export * from "./kernels/statistics";
export * from "./kernels/transport";
export * from "./kernels/twoPhase";

/** Memory from here on is the host's to hand out. */
export const heapStart: usize = __heap_base;
