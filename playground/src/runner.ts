// A worker that takes one request at a time, and is replaced when it takes too long.

import type { EngineCalls, Outcome, Reply } from "./protocol";

interface Job {
  request: object;
  finish(outcome: Outcome<unknown>): void;
}

/** Work that has taken less than this is left to end, which is cheaper than a new worker. */
const PATIENCE_MS = 250;

/** The error of a request that `abandon` has stopped. */
export const ABANDONED = "stopped by an edit";

export type Engine = Runner<EngineCalls>;

export class Runner<Calls extends Record<keyof Calls, [object, unknown]>> {
  #worker: Worker | null = null;
  #isReady = false;
  readonly #queue: Job[] = [];
  #running: { job: Job; since: number; timer: number } | null = null;

  constructor(
    private readonly start: () => Worker,
    private readonly limitSeconds: number,
  ) {}

  ask<Kind extends keyof Calls>(
    kind: Kind,
    fields: Calls[Kind][0],
  ): Promise<Outcome<Calls[Kind][1]>> {
    return new Promise((finish) => {
      this.#queue.push({ request: { kind, ...fields }, finish });
      this.#next();
    });
  }

  /** Says that the answer to the running request is no longer needed. */
  abandon(): void {
    if (this.#running !== null) {
      const left = this.#running.since + PATIENCE_MS - performance.now();
      clearTimeout(this.#running.timer);
      this.#running.timer = this.#stopAfter(left, ABANDONED);
    }
  }

  #next(): void {
    if (this.#running !== null || this.#queue.length === 0) return;
    this.#worker ??= this.#spawn();
    const job = this.#isReady ? this.#queue.shift() : undefined;
    if (job === undefined) return;
    const reason = `stopped after ${this.limitSeconds} seconds`;
    const timer = this.#stopAfter(1000 * this.limitSeconds, reason);
    this.#running = { job, since: performance.now(), timer };
    this.#worker.postMessage(job.request);
  }

  #spawn(): Worker {
    const worker = this.start();
    worker.onerror = () => {
      this.#stop("a part of the page could not be loaded");
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if (data === "ready") {
        this.#isReady = true;
        this.#next();
      } else if ("crash" in data) {
        this.#stop(`the engine failed: ${data.crash}`);
      } else {
        this.#finish(data);
      }
    };
    return worker;
  }

  #stopAfter(milliseconds: number, reason: string): number {
    return window.setTimeout(() => {
      this.#stop(reason);
    }, milliseconds);
  }

  #stop(error: string): void {
    this.#worker?.terminate();
    this.#worker = null;
    this.#isReady = false;
    this.#finish({ error });
  }

  /** A worker that fails to load has no running job, and fails the first that waits. */
  #finish(outcome: Outcome<unknown>): void {
    clearTimeout(this.#running?.timer);
    const job = this.#running?.job ?? this.#queue.shift();
    this.#running = null;
    job?.finish(outcome);
    this.#next();
  }
}
