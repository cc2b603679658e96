import type { Preset } from "../preset.ts";

export const solidPresets: Preset[] = [];
