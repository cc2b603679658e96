import type { Preset } from "../preset.ts";

export const faciesPresets: Preset[] = [];
