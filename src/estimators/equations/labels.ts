// The words of the page and the command line for what a method says of its own work.

const figureLabels: Record<string, string | undefined> = {
  logKVariance: "variance of ln K",
  wallChance: "chance of a shock at a wall",
  chanceError: "draws' error in a chance",
  logTimeVariance: "variance of ln time",
  errorH1: "head's error, H¹",
  errorL2: "head's error, L²",
  relativeError: "outputs' relative error",
};

export interface Indicator {
  label: string;
  meaning: string;
  isShare?: boolean;
}

const indicators: Record<string, Indicator | undefined> = {
  firstOrderShare: {
    label: "first-order share",
    meaning: "Each mode's share of the first-order variance, in the output where that is largest.",
    isShare: true,
  },
  varianceShare: {
    label: "variance share",
    meaning: "The share of the heads' variance in the terms in which each mode takes part.",
    isShare: true,
  },
  unevenness: { label: "unevenness", meaning: "The root mean square of each mode about its own average." },
  errorAlone: { label: "error alone", meaning: "The head's error when only that mode varies." },
  errorDrop: { label: "error drop", meaning: "How much the head's error falls when that mode is held at 0." },
  errorRise: { label: "error rise", meaning: "How much the head's error rises when that mode loses a degree." },
};

export function figureLabel(name: string): string {
  return figureLabels[name] ?? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/\bcdf\b/, "CDF");
}

export function indicatorOf(name: string): Indicator {
  return indicators[name] ?? { label: figureLabel(name), meaning: "" };
}

/** From the one that matters most. */
export function rankedModes(values: number[]): number[] {
  return [...values.keys()].sort((one, other) => values[other] - values[one]);
}
