import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import type { Output } from "../types/output.js";
import { markProcessFailed } from "./exit-status.js";
import type { Outcome, Place } from "./types.js";

// The rule: a failure counts unless the program handles it, by awaiting or catching its promise.
// It counts against the parent task, or with no parent against the exit status.

const MAX_KEPT = 1000;
const NAMED = 3;

interface Failure {
  title: string;
  error: unknown;
  message: string | undefined;
  output: Output;
}

/** The failure that one piece of work may come to. The program can handle it before it happens, or after. */
export class PossibleFailure {
  #isHandled = false;
  #whenHandled: (() => void)[] | undefined;

  markHandled(): void {
    this.#isHandled = true;
    if (this.#whenHandled) for (const then of this.#whenHandled.splice(0)) then();
  }

  /** Its error leads to that of `other`, so whoever handles it has handled both. */
  covers(other: PossibleFailure): void {
    if (this.#isHandled) other.markHandled();
    else this.#onHandled(() => other.markHandled());
  }

  /** The work in `place` has failed. `message` is for the parent's row, if "nothing awaited it" would be untrue. */
  raise(title: string, error: unknown, place: Place, message?: string): void {
    const failures = place.parent?.children.failures ?? topLevel();
    failures.isFresh = true;
    if (!this.#isHandled) this.#onHandled(failures.add({ title, error, message, output: place.output }));
  }

  #onHandled(then: () => void): void {
    this.#whenHandled ??= [];
    this.#whenHandled.push(then);
  }
}

/** The failures under one attempt that the program has not handled so far. */
export class UnhandledFailures {
  /** A failure, handled or not, has come since the event loop last turned for this attempt. */
  isFresh = false;
  /** Only the first are kept, so that a task which never ends does not fill the memory. */
  #kept: Set<Failure> | undefined;
  protected count = 0;

  /** Returns the function that takes it back. */
  add(failure: Failure): () => void {
    this.#kept ??= new Set();
    if (this.#kept.size < MAX_KEPT) this.#kept.add(failure);
    this.count++;
    return () => {
      this.#kept?.delete(failure);
      this.count--;
    };
  }

  /** What they make of the attempt. As with `Promise.all`, the first gives the error. */
  outcome(): Outcome | undefined {
    if (this.count === 0) return undefined;
    const [first] = this.#kept ?? [];
    const error = first ? first.error : new Error("Tasks failed, and nothing awaited them");
    return { state: "failed", error, message: first?.message ?? `nothing awaited ${this.names()}` };
  }

  /** What they make of an attempt that has `own` as its outcome. Whoever catches a cancel has not handled them. */
  applyTo(own: Outcome): Outcome {
    const failure = this.outcome();
    if (!failure || own.state === "failed") return own;
    // One cancel has stopped both, and counts as a failure for the child: it is a deadline, or a clean-up threw.
    if (own.state === "canceled" && failure.error === own.error) return { ...own, hasFailedPart: true };
    return { ...failure, isWorkDone: own.isWorkDone };
  }

  protected names(): string {
    const titles = [...(this.#kept ?? [])].slice(0, NAMED).map(({ title }) => `"${title}"`);
    const others = this.count - titles.length;
    return [titles.join(", "), others > 0 && `${others} more`].filter(Boolean).join(" and ");
  }
}

/** The program can handle these at any time until it exits. */
class TopLevelFailures extends UnhandledFailures {
  #output: Output | undefined;

  override add(failure: Failure): () => void {
    const withdraw = super.add(failure);
    this.#output = failure.output;
    if (this.count === 1) {
      lifetime().onExit(this.#failProcess);
      if (!builtin("node:worker_threads").isMainThread) process.once("beforeExit", this.#failThread);
    }
    return () => {
      withdraw();
      if (this.count > 0) return;
      lifetime().offExit(this.#failProcess);
      process.off("beforeExit", this.#failThread);
    };
  }

  readonly #failProcess = (): void => {
    if (process.exitCode || lifetime().stopReason) return;
    markProcessFailed();
    const { message } = describeError(this.outcome()?.error);
    this.#output?.notice(`nothing handled the failure of ${this.names()}: ${message}`);
  };

  /** A thread's exit status is easily ignored. An uncaught error reaches its parent, as an unhandled rejection would. */
  readonly #failThread = (): void => {
    throw this.outcome()?.error;
  };
}

const topLevel = shared("unhandled", () => new TopLevelFailures());
