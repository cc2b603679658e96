import { allocateLanes, type Device, type DeviceBuffer, inSequence, type Launch } from "../../../backend/device.ts";
import { bindProduct, uploadSparse } from "../../../backend/products.ts";
import { bindNormals, bindPlacements } from "../../noise.ts";
import type { FieldTarget } from "../generator.ts";
import type { Octave, Pyramid } from "./pyramid.ts";
import { refinementTaps, stencilAt } from "./refinement.ts";
import { modulo } from "./torus.ts";

/** The points of a periodic lattice that the grid needs, along one axis. */
interface Span {
  start: number;
  count: number;
  period: number;
}

/** Values on three spans, and the work that draws them. */
interface Stage {
  spans: Span[];
  values: DeviceBuffer;
  steps: Launch[];
}

function pointsOf(spans: Span[]): number {
  return spans.reduce((product, { count }) => product * count, 1);
}

function boxOf([x, y, z]: Span[]): { columns: number; rows: number; layers: number } {
  return { columns: x.count, rows: y.count, layers: z.count };
}

function coarserSpan(fine: Span, period: number): Span {
  if (period === fine.period) return fine;
  const start = stencilAt(fine.start).first;
  const count = stencilAt(fine.start + fine.count - 1).first + refinementTaps - start;
  return { start, count: Math.min(count, period), period };
}

function baseStage(device: Device, { waves }: Pyramid["base"], spans: Span[], target: FieldTarget): Stage {
  const [x, y] = spans;
  const row = (point: number): number[] => {
    const place = [point % x.count, Math.floor(point / x.count) % y.count, Math.floor(point / (x.count * y.count))];
    const [u, v, w] = spans.map(({ start, period }, axis) => (2 * Math.PI * (start + place[axis])) / period);
    return waves.map(
      ({ kx, ky, kz, part, amplitude }) => amplitude * (part ? Math.sin : Math.cos)(kx * u + ky * v + kz * w),
    );
  };
  const matrix = { rows: pointsOf(spans), columns: waves.length, row };
  const [values, weights] = [
    allocateLanes(device, matrix.rows),
    bindNormals(device, waves.length, target.seed, "field"),
  ];
  const placements = waves.map((_, input) => ({ input, entry: input, weight: 1 }));
  const steps = [
    weights.draw,
    bindPlacements(device, target.chosen, placements, weights.values),
    () => device.clear(values),
    bindProduct(device, matrix, weights.values, values, target.deviation),
  ];
  return { spans, values, steps };
}

function refined(device: Device, stage: Stage, fine: Span, axis: number): Stage {
  const coarse = stage.spans[axis];
  if (coarse.period === fine.period) return stage;
  const spans = stage.spans.map((span, other) => (other === axis ? fine : span));
  const stencils = Array.from({ length: fine.count }, (_, point) => {
    const { first, weights } = stencilAt(fine.start + point);
    return { weights, indices: weights.map((_, tap) => modulo(first + tap - coarse.start, coarse.period)) };
  });
  const { width: taps, ...table } = uploadSparse(device, stencils);
  const box = { columns: pointsOf(spans.slice(0, axis)), rows: fine.count, layers: pointsOf(spans.slice(axis + 1)) };
  const values = allocateLanes(device, pointsOf(spans));
  const refine = device.bind("refineRows", {
    ...table,
    ...box,
    taps,
    source: stage.values,
    values,
    sourceRows: coarse.count,
  });
  return { spans, values, steps: [...stage.steps, refine] };
}

function bindOctave(device: Device, { offsets, weights, number }: Octave, stage: Stage, target: FieldTarget): Launch[] {
  if (weights.length === 0) return [];
  const { spans, values } = stage;
  const padded = spans.map(({ start, count, period }, axis) => {
    const along = offsets.filter((_, entry) => entry % 3 === axis);
    // Noise comes in squares of four.
    const unit = axis < 2 ? 2 : 1;
    const low = unit * Math.floor((start + Math.min(...along)) / unit);
    return { start: low, count: unit * Math.ceil((start + count + Math.max(...along) - low) / unit), period };
  });
  const [rowStride, layerStride] = [padded[0].count, padded[0].count * padded[1].count];
  const indices = Array.from(weights, (_, tap) =>
    [1, rowStride, layerStride].reduce(
      (sum, stride, axis) => sum + stride * (spans[axis].start + offsets[3 * tap + axis] - padded[axis].start),
      0,
    ),
  );
  const { width: taps, ...table } = uploadSparse(device, [
    { indices, weights: Array.from(weights, (weight) => target.deviation * weight) },
  ]);
  const source = allocateLanes(device, pointsOf(padded) + 3);
  const [startX, startY, startZ] = padded.map(({ start, period }) => modulo(start, period));
  const [periodX, periodY, periodZ] = padded.map(({ period }) => period);
  const lattice = { octave: number, startX, startY, startZ, periodX, periodY, periodZ };
  return [
    device.bind("waveletNoise", { values: source, ...boxOf(padded), ...lattice, ...target.seed }),
    device.bind("addWavelets", { ...table, ...boxOf(spans), taps, source, values, rowStride, layerStride }),
  ];
}

/** The sum of an octave and all that is coarser. */
function stageOf(device: Device, { octaves, base }: Pyramid, spans: Span[], target: FieldTarget): Stage {
  const [octave, ...coarser] = octaves;
  if (!octave) return baseStage(device, base, spans, target);
  const { periods } = coarser[0] ?? base;
  const needed = spans.map((span, axis) => coarserSpan(span, periods[axis] ?? 1));
  const below = stageOf(device, { octaves: coarser, base }, needed, target);
  const stage = spans.reduce((sum, span, axis) => refined(device, sum, span, axis), below);
  return { ...stage, steps: [...stage.steps, ...bindOctave(device, octave, stage, target)] };
}

export function bind(device: Device, pyramid: Pyramid, target: FieldTarget): Launch {
  const { shape, mean, logK } = target;
  const { periods } = pyramid.octaves[0] ?? pyramid.base;
  const spans = [shape.nx, shape.ny, shape.nz || 1].map((count, axis) => ({
    start: 0,
    count,
    period: periods[axis] ?? 1,
  }));
  const { values, steps } = stageOf(device, pyramid, spans, target);
  return inSequence([...steps, device.bind("storeCells", { values, mean, logK, ...shape })]);
}
