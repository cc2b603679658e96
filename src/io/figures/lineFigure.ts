import { scaleLinear, scaleLog } from "d3-scale";
import { axisWidth, footHeight, frame, rangeOf } from "./axes.ts";
import { element, figure, type Heading, headingHeight, text } from "./svg.ts";

/** A line in a band. */
interface LineFigure extends Heading {
  x: number[];
  logarithmic?: boolean;
  line: number[];
  band: [low: number[], high: number[]];
  /** By default, that of the line and the band. */
  range?: [low: number, high: number];
  axisLabels: [x: string, y: string];
  legend: [line: string, band?: string];
}

const [width, height] = [600, 320];
const legendHeight = 24;
const lineStyle = { fill: "none", stroke: "#1c5fa8", "stroke-width": 2, "stroke-linejoin": "round" };
const bandStyle = { fill: "#c9ddf2" };

export function lineFigure({ x, logarithmic, line, band, range, axisLabels, legend, ...heading }: LineFigure): string {
  const top = headingHeight + legendHeight;
  const up = scaleLinear(range ?? rangeOf([...line, ...band.flat()]), [top + height, top]).nice();
  const left = axisWidth(up.domain(), height);
  const across = (logarithmic ? scaleLog() : scaleLinear()).domain(rangeOf(x)).range([left, left + width]);
  const points = (values: number[]): string[] =>
    values.flatMap((value, i) =>
      Number.isFinite(value) ? [`${across(x[i]).toFixed(2)},${up(value).toFixed(2)}`] : [],
    );
  const keyAt = top - 14;
  const bandKey = element("rect", { x: left + 130, y: keyAt - 6, width: 22, height: 12, ...bandStyle });
  // A line needs two points to be seen.
  const lone = x.length === 1 ? { stroke: bandStyle.fill, "stroke-width": 8 } : undefined;
  const drawn = lone ? [...points(line), ...points(line)] : points(line);
  return figure(heading, left + width + 40, top + height + footHeight, [
    element("polygon", { points: [...points(band[0]), ...points(band[1]).reverse()].join(" "), ...bandStyle, ...lone }),
    element("polyline", {
      points: drawn.join(" "),
      ...lineStyle,
      ...(lone && { "stroke-width": 8, "stroke-linecap": "round" }),
    }),
    ...frame({ scale: across, label: axisLabels[0] }, { scale: up, label: axisLabels[1] }),
    element("line", { x1: left, x2: left + 22, y1: keyAt, y2: keyAt, ...lineStyle }),
    text(legend[0], left + 30, keyAt + 4.5),
    ...(legend[1] ? [bandKey, text(legend[1], left + 160, keyAt + 4.5)] : []),
  ]);
}
