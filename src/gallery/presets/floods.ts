import type { Preset } from "../preset.ts";

export const floodPresets: Preset[] = [];
