import type { DeviceBuffer } from "../device.ts";

export type Buffers<Names extends string> = Record<Names, DeviceBuffer>;
export type Numbers<Names extends string> = Record<Names, number>;

export type Seed = Numbers<"seedLow" | "seedHigh">;
/** The flow through each cell's west, south and bottom face, along the axes. A plane's `qz` is a dummy. */
export type Fluxes = Buffers<"qx" | "qy" | "qz">;
