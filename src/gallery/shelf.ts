import type { Preset } from "./preset.ts";
import type { PaperPreset } from "./published.ts";
import { type Experiment, parseExperiment } from "./view.ts";

export interface Shelf {
  title: string;
  /** What to try in any of its presets. The lab's pages say that themselves. */
  hint?: string;
  presets: (Preset | PaperPreset)[];
}

/** A preset as the gallery opens it: captioned, and beside its paper's figures. */
export function experimentOf(preset: Preset, { hint }: Shelf): Experiment {
  const { name, summary, scenario, view } = preset;
  const caption = hint && !view?.lab ? `${summary}\n${hint}` : summary;
  return parseExperiment({ scenario, view: { ...view, caption, paper: "published" in preset ? name : undefined } });
}

/** Without case, accents or punctuation, so that "loeve" finds "Karhunen–Loève". */
function wordsOf(text: string): string[] {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/[\p{L}\d]+/gu) ?? [];
}

/** Those of its presets in which every word of the query begins some word. */
export function presetsMatching({ title, presets }: Shelf, query: string): Preset[] {
  return presets.filter((preset) => {
    const { name, summary, scenario } = preset;
    const source = "published" in preset ? preset.published.source : "";
    const words = wordsOf([title, name, scenario.title, summary, scenario.estimator?.method, source].join(" "));
    return wordsOf(query).every((start) => words.some((word) => word.startsWith(start)));
  });
}
