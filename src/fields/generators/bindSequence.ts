import { allocateLanes, type Device, inSequence, type Launch, upload } from "../../backend/device.ts";
import { cellCountOf, framedCell, framedCount } from "../../backend/frame.ts";
import { bindProduct, byCell, paddedLength, rowMajor, uploadSparse } from "../../backend/products.ts";
import { mostSobolDimensions } from "../../math/sampling/inputs.ts";
import type { Knots } from "../conditioning/normalScores.ts";
import type { BoreholePosterior } from "../conditioning/posterior.ts";
import { centreOf, type Survey, trendOf } from "../conditioning/survey.ts";
import { bindNormals, bindPlacements } from "../noise.ts";
import type { FieldTarget } from "./generator.ts";
import type { Visit } from "./path.ts";
import type { Verdict } from "./pathError.ts";

export interface Sequence {
  waves: Visit[][];
  knots: Knots;
  /** Of the path without boreholes. */
  verdict: Verdict;
  boreholes?: BoreholePosterior & { survey: Survey };
}

export function bind(
  device: Device,
  { waves, knots, boreholes }: Sequence,
  { shape, mean, deviation, seed, logK, chosen }: FieldTarget,
): Launch {
  const [cells, count] = [cellCountOf(shape), framedCount(shape)];
  const entryOf = (node: number): number => (node < cells ? framedCell(shape, node) : count + node - cells);
  // Each cell starts as its own noise, and the boreholes' values follow the map.
  const size = boreholes?.mean.length ?? 0;
  const { values, draw: drawNoise } = bindNormals(device, count + size, seed, "field");
  const firstVisits = waves.flat().slice(0, mostSobolDimensions);
  const placements = firstVisits.map(({ cell }, input) => ({ input, entry: entryOf(cell), weight: 1 }));
  const draw = inSequence([drawNoise, bindPlacements(device, chosen, placements, values)]);
  const visits = uploadSparse(
    device,
    waves.flat().map((visit) => ({
      indices: [visit.cell, ...visit.sources].map(entryOf),
      weights: [visit.deviation, ...visit.weights],
    })),
  );
  let first = 0;
  const simulate = waves.map(({ length: rows }) => {
    first += rows;
    return device.bind("updateInPlace", { ...visits, values, first: first - rows, rows });
  });
  const table = upload(
    device,
    knots.flatMap(([score, value]) => [score, deviation * value]),
  );
  const finish = device.bind("fromScores", {
    values,
    knots: table,
    mean,
    destination: logK,
    rows: count,
    width: knots.length,
  });
  if (!boreholes) return inSequence([draw, ...simulate, finish]);

  const noise = bindNormals(device, size, seed, "boreholes");
  const drawn = allocateLanes(device, paddedLength(size));
  const trendAt = trendOf(boreholes.survey);
  const n = boreholes.survey.places.length;
  const trend = allocateLanes(device, 4);
  return inSequence([
    draw,
    noise.draw,
    device.bind("broadcast", { pattern: upload(device, boreholes.mean), destination: drawn, count: size }),
    bindProduct(device, rowMajor(boreholes.spread, size), noise.values, drawn),
    () => device.copy(drawn, values, { from: 0, to: count * device.lanes, length: n * device.lanes }),
    () => device.copy(drawn, trend, { from: n * device.lanes, to: 0, length: (size - n) * device.lanes }),
    ...simulate,
    bindProduct(
      device,
      byCell(shape, 4, (cell) => trendAt(centreOf(boreholes.survey.grid, cell))),
      trend,
      values,
    ),
    finish,
  ]);
}
