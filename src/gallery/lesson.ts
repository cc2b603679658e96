import type { Preset } from "./preset.ts";

/** A prediction, an action and an explanation. lessons.long.ts holds each one's figures to what the engine gives. */
export interface Lesson extends Preset {
  question: string;
  choices: string[];
  /** The index of the right choice. */
  answer: number;
  action: {
    text: string;
    /** The key to change, such as `field.covariance.length`, and what it should become. */
    key: string;
    value: number | Record<string, string | number>;
    /** Whether the lesson's first run is pinned, for comparison. */
    pins: boolean;
  };
  explanation: string[];
}
