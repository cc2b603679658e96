import { transfer } from "comlink";
import { ScenarioError } from "../../definition/errors.ts";
import type { Snapshot } from "../../engine/types.ts";
import { type Summary, summariseCurve, summariseNumber } from "../../estimators/statistics/summaries.ts";
import { surrogateIn } from "../methods/surrogate.ts";
import { hasMaps, showsLastFlow } from "../state/selectors.ts";
import { messageOf } from "../text/format.ts";
import { ensembleMaps } from "./ensembleMaps.ts";
import { memberLayer } from "./memberLayer.ts";
import { profileOf } from "./profile.ts";
import type { Listener, Query, Results } from "./protocol.ts";
import type { Replay } from "./Replay.ts";
import { hasEstimate } from "./Run.ts";
import { SteadyScales } from "./SteadyScales.ts";
import { projectedTracks } from "./tracks.ts";
import { worthLayer } from "./worthLayer.ts";

interface State {
  revision: number;
  query: Query;
  current?: Snapshot;
  pinned?: Snapshot;
  replay?: Replay;
}

/** In ms, between two reports of a streaming ensemble. */
const shortestInterval = 120;
/** In ms: how long a surrogate must stand before its map of chances, which can take a second, is read. */
const chancesDelay = 300;

function summariesOf({ scenario, outputs }: Pick<Snapshot, "scenario" | "outputs">): Record<string, Summary> {
  const entries = Object.entries(outputs).flatMap(([name, estimate]): [string, Summary][] => {
    if (estimate.kind === "map") return [];
    const { thresholds } = scenario.outputs[name];
    return [[name, estimate.kind === "curve" ? summariseCurve(estimate) : summariseNumber(estimate, thresholds)]];
  });
  return Object.fromEntries(entries);
}

/** Reads what is on show from the live results, and sends it no faster than the page takes it. */
export class Reporter {
  readonly scales = new SteadyScales();
  /** For each kind of report under way: whether another was asked for meanwhile. */
  readonly #again = new Map<keyof Results, boolean>();
  /** For each estimate with a surrogate: whether it has stood that long. */
  readonly #hasStood = new WeakMap<object, boolean>();
  #quietUntil = 0;

  constructor(
    private readonly listener: Listener,
    private readonly state: () => State,
  ) {}

  reportEnsemble(urgent: boolean): void {
    if (urgent || performance.now() >= this.#quietUntil) void this.#send("ensemble", () => this.#readEnsemble());
  }

  reportMember(): void {
    void this.#send("member", () => this.#readMember());
  }

  reportFailure(error: unknown): void {
    const { revision } = this.state();
    void this.listener({ failure: { revision, message: messageOf(error), isRefusal: error instanceof ScenarioError } });
  }

  async #send(kind: keyof Results, read: () => Results | undefined): Promise<void> {
    const busy = this.#again.has(kind);
    this.#again.set(kind, true);
    if (busy) return;
    try {
      while (this.#again.get(kind)) {
        this.#again.set(kind, false);
        const update = read();
        if (update) await this.listener(update);
      }
    } catch (error) {
      this.reportFailure(error);
    }
    this.#again.delete(kind);
  }

  #chancesAreDue({ scenario, outputs, diagnostics }: Snapshot): boolean {
    if (!surrogateIn(scenario, diagnostics)) return true;
    if (!this.#hasStood.has(outputs)) {
      this.#hasStood.set(outputs, false);
      setTimeout(() => {
        this.#hasStood.set(outputs, true);
        this.reportEnsemble(true);
      }, chancesDelay);
    }
    return this.#hasStood.get(outputs) === true;
  }

  #readEnsemble(): Results | undefined {
    const { revision, query, current, pinned } = this.state();
    if (!current) return undefined;
    const { solves, share, diagnostics } = current;
    if (!hasEstimate(current)) return { headway: { revision, solves, share, stage: diagnostics.equations?.stage } };
    const start = performance.now();
    const { outputs: _outputs, scenario, states: _states, posterior: learnt, ...progress } = current;
    const isMapped = hasMaps(current.scenario);
    const maps = isMapped ? ensembleMaps(current, pinned, query, this.scales, this.#chancesAreDue(current)) : undefined;
    const profile = isMapped ? undefined : profileOf(current, query);
    const beside = pinned && {
      solves: pinned.solves,
      summaries: summariesOf(pinned),
      profile: hasEstimate(pinned) && !hasMaps(pinned.scenario) ? profileOf(pinned, query) : undefined,
    };
    const prior = { scenario, outputs: learnt?.prior ?? {} };
    const posterior = learnt && {
      ...learnt,
      prior: summariesOf(prior),
      profile: isMapped ? undefined : profileOf(prior, query),
    };
    const worth = worthLayer(current, query, this.scales);
    const ensemble = {
      ...progress,
      revision,
      maps,
      profile,
      worth,
      posterior,
      summaries: summariesOf(current),
      pinned: beside,
    };
    // Large maps are read less often, so that reading stays a small share of the work.
    this.#quietUntil = start + Math.max(shortestInterval, 10 * (performance.now() - start));
    return transfer({ ensemble }, maps?.layers.map(({ values }) => values.buffer) ?? []);
  }

  #readMember(): Results | undefined {
    const { revision, query, replay } = this.state();
    if (!replay?.realization) return undefined;
    const layer = memberLayer(replay.scenario, replay.realization, query, this.scales);
    if (!layer) return undefined;
    const { head: _head, maps: _maps, ...rest } = replay.realization;
    const streamlines = showsLastFlow(replay.scenario, query) ? rest.streamlines : [];
    const tracks = projectedTracks(layer.plane, { ...rest, streamlines }, replay.animation);
    return { member: { ...rest, ...tracks, revision, layer: { ...layer, stage: replay.stage } } };
  }
}
