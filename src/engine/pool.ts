import { type Remote, wrap } from "comlink";
import type { Platform, Thread } from "./platform.ts";
import type { Service } from "./service.ts";
import { keepErrorClasses } from "./transfer.ts";

keepErrorClasses();

/** A thread that takes longer to drop its work is deep in something that cannot be interrupted, and is replaced. */
const patienceMilliseconds = 250;

const waiting = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

/** The calls that end when a signal aborts. They share one listener, since Node takes more than ten for a leak. */
function callsOn(signal: AbortSignal): Set<(reason: unknown) => void> {
  const calls = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal)) {
    waiting.set(signal, calls);
    const abort = (): void => {
      for (const reject of calls) reject(signal.reason);
    };
    signal.addEventListener("abort", abort, { once: true });
  }
  return calls;
}

/** A worker thread, on loan. */
export class Hand {
  readonly service: Remote<Service>;
  private readonly pending = new Set<(reason: unknown) => void>();
  private failure?: unknown;

  constructor(private readonly thread: Thread) {
    this.service = wrap<Service>(thread.endpoint);
    thread.death.catch((reason) => this.fail(reason));
  }

  /** Like `reply`, but rejects as soon as the signal aborts or the thread ends. */
  await<Value>(reply: Promise<Value>, signal?: AbortSignal): Promise<Value> {
    return new Promise((resolve, reject) => {
      const calls = signal && callsOn(signal);
      reply.then(resolve, reject).finally(() => {
        this.pending.delete(reject);
        calls?.delete(reject);
      });
      this.pending.add(reject);
      calls?.add(reject);
      if (signal?.aborted) reject(signal.reason);
      if (this.failure) reject(this.failure);
    });
  }

  async dismiss(): Promise<void> {
    this.fail(new Error("The worker was stopped."));
    await this.thread.terminate();
  }

  private fail(reason: unknown): void {
    this.failure ??= reason;
    for (const reject of this.pending) reject(reason);
  }
}

/** Worker threads that are kept between runs, since a new one takes longer to start than a slider allows. */
export class Pool {
  private readonly hands = new Set<Hand>();
  /** Each resolves when its thread has dropped its last work, or with nothing if it had to be stopped. */
  private readonly returned: Promise<Hand | undefined>[] = [];

  constructor(private readonly platform: Platform) {}

  async borrow(): Promise<Hand> {
    const rested = await this.returned.shift();
    if (rested && this.hands.has(rested)) return rested;
    const hand = new Hand(this.platform.spawn());
    this.hands.add(hand);
    return hand;
  }

  giveBack(hand: Hand): void {
    const rested = hand.await(hand.service.reset(), AbortSignal.timeout(patienceMilliseconds));
    this.returned.push(
      rested.then(
        () => hand,
        () => {
          this.hands.delete(hand);
          hand.dismiss();
          return undefined;
        },
      ),
    );
  }

  /** One call on any thread. */
  async use<Value>(call: (service: Remote<Service>) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const hand = await this.borrow();
    try {
      signal?.throwIfAborted();
      return await hand.await(call(hand.service), signal);
    } finally {
      this.giveBack(hand);
    }
  }

  async close(): Promise<void> {
    const hands = [...this.hands];
    this.hands.clear();
    await Promise.all(hands.map((hand) => hand.dismiss()));
  }
}
