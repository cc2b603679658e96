import type { Warn } from "../models/notices.ts";

/** The warnings that arrive while a batch is still at work: the first on each topic. */
export class Notices {
  private readonly byTopic = new Map<string, string>();
  private told = 0;
  private wake?: () => void;

  readonly warn: Warn = (topic, message) => {
    if (this.byTopic.has(topic)) return;
    this.byTopic.set(topic, message);
    this.wake?.();
  };

  /** Resolves when there is a notice that `take` has not returned yet. Only the latest call is answered. */
  news(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      if (this.byTopic.size > this.told) resolve();
    });
  }

  take(): [topic: string, message: string][] {
    this.told = this.byTopic.size;
    return this.list();
  }

  list(): [topic: string, message: string][] {
    return [...this.byTopic];
  }

  /** Forgets everything, and answers whoever waits for news. */
  clear(): void {
    this.byTopic.clear();
    this.told = 0;
    this.wake?.();
  }
}
