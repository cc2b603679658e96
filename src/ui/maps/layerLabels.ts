import { isSolid } from "../../math/grid.ts";
import { quantityOf } from "../../models/outputs.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { unitOf } from "../../scenario/units.ts";
import { formatNumber, formatPercent, formatTo, rounded } from "../text/format.ts";
import {
  axisTitle,
  outputPhrase,
  outputUnit,
  sliceInWords,
  statisticNames,
  timeInWords,
  withUnit,
} from "../text/labels.ts";
import type { Layer } from "../worker/protocol.ts";

interface LayerLabels {
  /** Says all, for an exported figure or a screen reader. */
  title: string;
  /** Beside the colour bar. */
  legend: string;
  unit: string;
}

function isShare({ statistic, scale, role }: Layer): boolean {
  return role === "worth" || statistic === "above" || statistic === "below" || scale.palette === "probability";
}

const misses = ["below", "within", "above"];

export function formatLayerValue(layer: Layer, value: number): string {
  if (layer.role === "missed") return misses[value + 1] ?? "";
  const { low, high, logarithmic } = layer.scale;
  if (Number.isNaN(value)) return "variance below 0";
  if (isShare(layer)) return value < 0 ? `−${formatPercent(-value)}` : formatPercent(value);
  return logarithmic ? formatNumber(value) : formatTo(value, (high - low) / 200);
}

export function formatTick(layer: Layer, value: number): string {
  if (layer.role === "missed") return formatLayerValue(layer, value);
  return isShare(layer) ? `${formatNumber(100 * value)}%` : formatNumber(rounded(value, 10), 10);
}

export function layerLabels(scenario: Scenario, layer: Layer, threshold?: number): LayerLabels {
  const labels = wholeMapLabels(scenario, layer, threshold);
  const { plane, stage } = layer;
  const title = stage ? `${stage}. ${labels.title}` : labels.title;
  return { ...labels, title: isSolid(plane.whole) ? `${title}, ${sliceInWords(plane, scenario)}` : title };
}

function wholeMapLabels(scenario: Scenario, layer: Layer, threshold?: number): LayerLabels {
  const { outputs, units } = scenario;
  const output = layer.output === undefined ? undefined : outputs[layer.output];
  if (!output) {
    const unit = unitOf("length/time", units);
    return {
      title: `ln K of ${layer.role === "chosen" ? "the chosen weights" : "one realization"}`,
      legend: unit ? `ln K (K in ${unit})` : "ln K",
      unit: "",
    };
  }
  const { statistic, role, time } = layer;
  const phrase = outputPhrase(output, scenario);
  if (role === "worth")
    return { title: `Where to drill next, for the ${phrase}`, legend: "Variance removed", unit: "" };
  if (role === "missed") return { title: "The truth outside the 90% interval", legend: "The truth lies", unit: "" };
  const unit = isShare(layer) ? "" : outputUnit(scenario, output, statistic);
  const limit = withUnit(formatNumber(threshold ?? 0, 6), outputUnit(scenario, output));
  const single = { chosen: "Surrogate", truth: "The truth" }[role as string] ?? "One realization";
  let what = `${statistic ? statisticNames[statistic] : single} of ${phrase}`;
  if (statistic === "above" || statistic === "below") what = `${statisticNames[statistic]} ${limit}: ${phrase}`;
  else if (statistic && isShare(layer)) what = `Chance of lying in the ${phrase}`;
  const when = time === undefined ? "" : ` at ${timeInWords(time, scenario)}`;
  const prefixes: Partial<Record<Layer["role"], string>> = { pinned: "Pinned. ", difference: "Now − pinned. " };
  const quantity = isShare(layer) && statistic ? "Probability" : quantityOf(output).title;
  const legend = axisTitle(role === "difference" ? "Change" : quantity, unit);
  return { title: (prefixes[role] ?? "") + what + when, legend, unit };
}
