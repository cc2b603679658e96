import type { Preset } from "../preset.ts";

export const waterTablePresets: Preset[] = [];
