import { create } from "zustand";
import { type Problem, ScenarioError } from "../../definition/errors.ts";
import { raceSchema, withOwnMethod } from "../../engine/race/options.ts";
import { estimateWork } from "../../engine/work.ts";
import type { Experiment, View } from "../../gallery/view.ts";
import { parseScenario } from "../../scenario/parse.ts";
import { type Scenario, scenarioSchema } from "../../scenario/schema.ts";
import { computedPart } from "../worker/protocol.ts";
import { type Path, withValue } from "./paths.ts";

export interface Work extends Experiment {
  /** Names the place where this browser saves it. Whatever is opened gets a new one, and so overwrites nothing. */
  id: string;
}

interface Workbench extends Work {
  /** Why the scenario cannot run as it stands. It is kept all the same: the next change may mend it. */
  problems: Problem[];
  /** Whether the user has changed it since it was opened. */
  edited: boolean;
  /** A huge run waits for the user's word, which then holds for that piece of work. */
  huge?: { seconds: number; bytes: number };
  trusted?: string;
  paused: boolean;
  restarts: number;
  past: Work[];
  future: Work[];
  notice?: string;
  /** The `twinKey` of the latest observations that were read from a hidden aquifer. */
  readTwin?: string;
}

const deepestUndo = 100;
const hugeSeconds = 600;
const hugeBytes = 2 ** 30;

/** Holds no scenario until the first `open`, which comes before anything is drawn. */
export const useWorkbench = create<Workbench>(() => ({ restarts: 0, past: [], future: [] }) as unknown as Workbench);

/** All the changes between a press and its release are one step of undo. */
let gesture: "none" | "pressed" | "changing" = "none";

export function setPressed(pressed: boolean): void {
  gesture = pressed ? "pressed" : "none";
}

export function inGesture(): boolean {
  return gesture === "changing";
}

export function twinKey({ scenario, view: { twin } }: Experiment): string | undefined {
  return twin && scenario.observations?.length ? `${twin.seed} ${computedPart(scenario)}` : undefined;
}

/** Whether the observations have yet to be read from a twin experiment's hidden aquifer. Nothing runs until then. */
export function awaitsTwin(workbench = useWorkbench.getState()): boolean {
  const key = twinKey(workbench);
  return key !== undefined && key !== workbench.readTwin;
}

export function problemsOf(input: unknown): Problem[] {
  try {
    parseScenario(input);
    return [];
  } catch (error) {
    if (error instanceof ScenarioError) return error.problems;
    throw error;
  }
}

function hugeWork(scenario: Scenario, pinned: Scenario | undefined, patience: number): Workbench["huge"] {
  const [own, other] = [estimateWork(scenario), pinned && estimateWork(pinned)];
  const work = { seconds: own.seconds + (other?.seconds ?? 0), bytes: own.bytes + (other?.bytes ?? 0) };
  return work.seconds > patience || work.bytes > hugeBytes ? work : undefined;
}

function currentWork(): Work {
  const { id, scenario, view } = useWorkbench.getState();
  return { id, scenario, view };
}

function remembered(): Pick<Workbench, "past" | "future"> {
  const { past, scenario } = useWorkbench.getState();
  return { past: scenario && gesture !== "changing" ? [...past, currentWork()].slice(-deepestUndo) : past, future: [] };
}

/** A pinned run may follow the scenario in all but its method, as far as that method can. */
function withFollower(work: Work): Work {
  const { scenario, view } = work;
  const pinned = view.pinnedFollows && view.pinned && { ...scenario, estimator: view.pinned.estimator };
  return pinned && problemsOf(pinned).length === 0 ? { ...work, view: { ...view, pinned } } : work;
}

function arriving(asked: Work, patience = hugeSeconds): Partial<Workbench> {
  const work = withFollower(asked);
  const problems = problemsOf(work.scenario);
  const asks = problems.length === 0 && work.id !== useWorkbench.getState().trusted;
  const huge = asks ? hugeWork(work.scenario, work.view.pinned, patience) : undefined;
  return { ...work, problems, huge, notice: undefined };
}

export function open({ scenario, view }: Experiment, id = `${Date.now()}-${Math.random()}`): void {
  useWorkbench.setState({ ...remembered(), ...arriving({ id, scenario, view }), edited: false, paused: false });
}

/** Returns the reason, and changes nothing, when a value is outside what its key allows. */
function tryEdit(input: unknown): string | undefined {
  const { data: scenario } = scenarioSchema.safeParse(input);
  if (!scenario) return problemsOf(input)[0].message;
  // A long run of the user's own making streams, and can be stopped. One that fills the memory still asks.
  const patience = useWorkbench.getState().huge ? hugeSeconds : Infinity;
  useWorkbench.setState({ ...remembered(), ...arriving({ ...currentWork(), scenario }, patience), edited: true });
  if (gesture === "pressed") gesture = "changing";
  return undefined;
}

export function edit(input: unknown): void {
  const refusal = tryEdit(input);
  if (refusal) notify(`That change was not made: ${refusal}`);
}

export function tryChange(path: Path, value: unknown): string | undefined {
  return tryEdit(withValue(useWorkbench.getState().scenario, path, value));
}

export function change(path: Path, value: unknown): void {
  edit(withValue(useWorkbench.getState().scenario, path, value));
}

export function changeView(changes: Partial<View>): void {
  useWorkbench.setState(({ view }) => ({ view: { ...view, ...changes } }));
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const state = useWorkbench.getState();
  const target = state[from].at(-1);
  if (!target) return;
  // Within one piece of work, undo is about the scenario: the view stays where the user has put it.
  const same = target.id === state.id;
  const work = arriving(same ? { ...target, view: state.view } : target);
  const stacks = { [from]: state[from].slice(0, -1), [to]: [...state[to], currentWork()] };
  useWorkbench.setState({ ...work, ...stacks, edited: same });
}

export function undo(): void {
  travel("past", "future");
}

export function redo(): void {
  travel("future", "past");
}

export function showRace(): void {
  const { scenario, view } = useWorkbench.getState();
  const race = view.race ?? raceSchema.parse({});
  changeView({ race: { ...race, methods: withOwnMethod(race.methods, scenario.estimator) }, lab: undefined });
  scrollTo(0, 0);
}

export function toggleLab(): void {
  changeView({ lab: useWorkbench.getState().view.lab ? undefined : { page: "inspect" } });
  scrollTo(0, 0);
}

export function runAnyway(): void {
  useWorkbench.setState(({ id }) => ({ huge: undefined, trusted: id }));
}

export function notify(notice: string | undefined): void {
  useWorkbench.setState({ notice });
}
