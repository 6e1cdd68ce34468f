import { type Abort, escalate, type Work } from "./types.js";
import { UnhandledFailures } from "./unhandled.js";

/** The unfinished work under one attempt. */
export class Children {
  readonly all = new Set<Work>();
  /** Once set, whatever joins is canceled at once. */
  abort: Abort | undefined;
  /** Whether that abort has reached any work. */
  hasCanceledAny = false;
  readonly failures: UnhandledFailures = new UnhandledFailures();
  /** How many of them will end by themselves, unlike handles and services. */
  #selfEnding = 0;
  #whenEmpty: (() => void) | undefined;
  #holds = 0;

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  add(work: Work): void {
    this.all.add(work);
    if (this.abort) this.hasCanceledAny = true;
    if (!work.openEnded) this.#selfEnding++;
  }

  remove(work: Work): void {
    if (!this.all.delete(work)) return;
    if (!work.openEnded) this.#selfEnding--;
    this.#advance();
  }

  cancel(abort: Abort): void {
    const escalated = escalate(this.abort, abort);
    if (escalated === this.abort) return;
    this.abort = escalated;
    this.hasCanceledAny ||= !this.isEmpty;
    for (const work of [...this.all]) work.cancel(escalated);
  }

  halt(reason: unknown): void {
    this.#whenEmpty = undefined;
    for (const work of [...this.all]) work.halt(reason);
  }

  /** Waits for running work, ends the handles left open, stops the services, and calls back. */
  drain(then: () => void): void {
    this.#whenEmpty = then;
    this.#advance();
  }

  /** Runs `fn`, and lets `drain` go on only afterwards, whatever ends meanwhile. */
  holdWhile(fn: () => void): void {
    this.#holds++;
    fn();
    this.#holds--;
    this.#advance();
  }

  #advance(): void {
    if (!this.#whenEmpty || this.#selfEnding > 0 || this.#holds > 0) return;
    // Each one that ends at once leads back here.
    this.#holds++;
    // Not a copy: a handle that a hook opens meanwhile has to end too.
    for (const work of this.all) if (work.openEnded === "handle") work.release?.();
    if (!this.isEmpty) this.#stopServices();
    this.#holds--;
    const then = this.#whenEmpty;
    if (!this.isEmpty || !then) return;
    this.#whenEmpty = undefined;
    then();
  }

  /** Last first and one at a time, once nothing else is left that could be using them. */
  #stopServices(): void {
    const left = [...this.all];
    if (left.some((work) => work.openEnded !== "service")) return;
    for (const service of left.reverse()) {
      service.release?.();
      if (this.all.has(service)) return;
    }
  }
}
