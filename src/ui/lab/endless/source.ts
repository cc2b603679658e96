import type { Remote } from "comlink";
import { useEffect, useMemo, useState } from "react";
import { type Covariance, isStationary, lengthsOf } from "../../../fields/covariance/covariance.ts";
import type { EndlessLayout, EndlessRequest } from "../../../fields/generators/tiles/endless.ts";
import { type Point, spacing } from "../../../math/grid.ts";
import { meanOf } from "../../../math/numbers.ts";
import type { Scenario } from "../../../scenario/schema.ts";
import { type Errand, useErrand } from "../../state/useErrand.ts";
import { messageOf } from "../../text/format.ts";
import type { EndlessApi } from "./worker.ts";

/** An open endless field. */
export interface Source {
  request: EndlessRequest;
  layout: EndlessLayout;
  api: Remote<EndlessApi>;
  /** The last question in line. */
  queue: { last: Promise<unknown> };
}

/** Undefined unless the scenario has one that tiles can draw. */
export function covarianceOf({ field: { covariance } }: Scenario): Covariance | undefined {
  return covariance && isStationary(covariance) && covariance.variance + covariance.nugget > 0 ? covariance : undefined;
}

export function requestOf(scenario: Scenario, realization: number): EndlessRequest {
  const { grid, field, estimator } = scenario;
  const [dx, dy] = spacing(grid);
  // A column's one cell across says nothing of the field.
  const cell: Point = [grid.cells[0] > 1 ? dx : dy, grid.cells[1] > 1 ? dy : dx];
  const covariance = covarianceOf(scenario) ?? {
    model: "exponential",
    variance: 1,
    length: 6 * cell[0],
    angle: 0,
    nugget: 0,
  };
  const means = [field.mean].flat();
  return {
    cell,
    covariance: { ...covariance, length: lengthsOf(covariance).slice(0, 2) as Point },
    options: field.generator.method === "tiles" ? field.generator : { blend: "sine" },
    mean: meanOf(means),
    seed: estimator.seed,
    realization,
  };
}

function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function useSource(request: EndlessRequest | undefined): Errand<Source> {
  const text = JSON.stringify(request);
  const task = useMemo(() => {
    if (!text) return undefined;
    const same: EndlessRequest = JSON.parse(text);
    return async (api: Remote<EndlessApi>): Promise<Source> => ({
      request: same,
      layout: await api.open(same),
      api,
      queue: { last: Promise.resolve() },
    });
  }, [text]);
  return useErrand(spawn, task);
}

/** The latest answer. Questions wait in line, and one that is no longer wanted when its turn comes is never put. */
export function useAnswer<Answer>(
  source: Source | undefined,
  ask: (api: Remote<EndlessApi>) => Promise<Answer>,
): { answer?: Answer; failure?: string; isFresh: boolean } {
  const [outcome, setOutcome] = useState<{ answer?: Answer; failure?: string; from?: Source; to?: typeof ask }>({});
  useEffect(() => {
    if (!source) return;
    let isWanted = true;
    source.queue.last = source.queue.last.then(async () => {
      if (!isWanted) return;
      const next = await ask(source.api).then(
        (answer) => ({ answer }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (isWanted) setOutcome({ ...next, from: source, to: ask });
    });
    return () => {
      isWanted = false;
    };
  }, [source, ask]);
  return { ...outcome, isFresh: outcome.from === source && outcome.to === ask };
}
