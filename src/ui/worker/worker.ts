import { expose, transfer } from "comlink";
import { browserPlatform } from "../../engine/browser/platform.ts";
import { Engine } from "../../engine/engine.ts";
import type { RaceOptions } from "../../engine/race/options.ts";
import type { Race } from "../../engine/race/standings.ts";
import type { ExportFormat } from "../../io/export.ts";
import type { Observation } from "../../models/observations.ts";
import type { Scenario } from "../../scenario/schema.ts";
import type { ColourScale } from "../maps/colourScale.ts";
import { Conductor } from "./Conductor.ts";
import type { BackendChoice, Job, Listener, Query, Response, Truth } from "./protocol.ts";

const engine = new Engine(browserPlatform);
let conductor: Conductor;
let racing = new AbortController();

type Archive = Uint8Array<ArrayBuffer>;

const api = {
  connect(listener: Listener, query: Query): void {
    conductor = new Conductor(engine, listener, query);
  },
  setJob: (job: Job): void => conductor.setJob(job),
  setQuery: (query: Query): void => conductor.setQuery(query),
  setPaused: (paused: boolean): void => conductor.setPaused(paused),

  async predict(weights: number[]): Promise<Response | undefined> {
    const { predicted } = await import("./responses.ts");
    return conductor.read((snapshot, query) => predicted(snapshot, query, weights));
  },

  solveAt: async (scenario: Scenario, weights: number[], slice: Query["slice"]): Promise<Response> =>
    (await import("./responses.ts")).solved(engine, scenario, weights, slice),

  measure: async (scenario: Scenario, observation: Observation, index: number): Promise<number> =>
    (await import("./twins.ts")).measure(engine, scenario, observation, index),

  readTwin: async (scenario: Scenario, seed: number): Promise<Observation[]> =>
    (await import("./twins.ts")).readTwin(engine, scenario, seed),

  revealTwin: async (scenario: Scenario, seed: number, scale?: ColourScale): Promise<Truth | undefined> =>
    (await import("./twins.ts")).revealTwin(engine, conductor, scenario, seed, scale),

  /** All other work waits, so that the methods are timed alone. It throws once it is stopped. */
  race(scenario: Scenario, options: RaceOptions, backend: BackendChoice, report: (race: Race) => void): Promise<void> {
    racing = new AbortController();
    const { signal } = racing;
    return conductor.betweenSteps(async () => {
      const { race } = await import("../../engine/race/race.ts");
      for await (const standings of race(engine, scenario, options, { backend, signal })) await report(standings);
    });
  },
  stopRace: (): void => racing.abort(),

  async zipResults(scenario: Scenario, formats: ExportFormat[]): Promise<Archive> {
    const { zipResults } = await import("./archives.ts");
    const archive = await conductor.betweenSteps((snapshot) => zipResults(scenario, snapshot, formats));
    return transfer(archive, [archive.buffer]);
  },

  async zipRealizations(scenario: Scenario, first: number, count: number): Promise<Archive> {
    const { zipRealizations } = await import("./archives.ts");
    const archive = await conductor.betweenSteps((snapshot) =>
      zipRealizations(engine, scenario, snapshot, first, count),
    );
    return transfer(archive, [archive.buffer]);
  },
};

export type WorkerApi = typeof api;

expose(api);
