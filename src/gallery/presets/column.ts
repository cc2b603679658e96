import type { Preset } from "../preset.ts";

export const columnPresets: Preset[] = [];
