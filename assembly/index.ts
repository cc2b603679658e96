// The kernels. src/backend/kernels/ says what each does; arguments are matched to it by name.
export * from "./kernels/aquifer";
export * from "./kernels/arrays";
export * from "./kernels/facies";
export * from "./kernels/fields";
export * from "./kernels/flow";
export * from "./kernels/pores";
export * from "./kernels/rejection";
export * from "./kernels/statistics";
export * from "./kernels/tiles";
export * from "./kernels/transport";
export * from "./kernels/twoPhase";
export * from "./kernels/wavelets";
export * from "./kernels/waves";

/** Memory from here on is the host's to hand out. */
export const heapStart: usize = __heap_base;
