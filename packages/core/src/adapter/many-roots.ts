import { refuseOptions, taskChecks } from "../api/checks.js";
import { placeOf, planOf } from "../api/place.js";
import { checkOptions } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { mergeFields } from "../base/text/format.js";
import { nextTurn, realTimeout } from "../base/time.js";
import type { Fields } from "../events/types.js";
import { type GlobalOptions, globalOptions } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import type { Task, TaskHandle } from "../types/task.js";
import { currentAttempt } from "../work/context.js";
import { launch, run } from "../work/launch.js";
import { expectMoreRoots } from "../work/roots.js";
import type { Outcome, Place } from "../work/types.js";
import { checked } from "./context.js";

/** Starts root tasks, and has two ways to treat any handle that cancel none of its children. */
interface RootStarter {
  (title: string, meta?: Fields): TaskHandle;
  /** Aborts `task.signal` with an `AbortError` that has this message. The task goes on. */
  abortSignal(task: Task, message: string): void;
  /** Ends the task once its children have ended. An outcome that it has by then stands, and so does a child's unhandled failure. */
  end(task: Task, outcome: Pick<Outcome, "state" | "display" | "message" | "error">): void;
}

/**
 * A `start` for thousands of root tasks a second, such as requests. The options and the environment are read
 * once, and again after `configure`. Under load, the lines of one turn of the event loop are written together,
 * and a reader that has stopped costs log lines, not time. Their failures set no exit status.
 */
export function rootStarter(options: StartOptions): RootStarter {
  checkOptions(options, taskChecks);
  refuseOptions(options, ["limit", "key"], "these tasks have begun by the time that they are shown");
  const rootPlace = rootPlacer({ overflow: "drop", ...options }, nextTurn);
  const start = (title: string, meta?: Fields): TaskHandle => {
    const plan = planOf(options, globalOptions().defaults);
    plan.meta = meta;
    const task = launch(title, plan, rootPlace());
    task.failure.markHandled();
    return task.handle as TaskHandle;
  };
  return Object.assign(start, {
    abortSignal: (task: Task, message: string) => checked(task).abortSignal(abortError(message)),
    end: (task: Task, outcome: Outcome) => checked(task).release(outcome),
  });
}

/** A worker that takes one job at a time has a turn of the event loop for each, so turns would batch nothing. */
const FLUSH_MS = 10;

/** What differs from one of a queue's jobs to the next. */
export interface JobFacts {
  /** Adds to the `meta` option. */
  meta?: Fields | undefined;
  /** The task stays `pending` until its `queuedRow` is started. */
  isQueued?: boolean | undefined;
}

/** Runs `fn` as the task of one job. */
export type WrapJob = <T>(title: string, fn: (task: Task) => Promise<T>, facts: JobFacts) => Promise<T>;

/**
 * A `wrap` for thousands of a queue's jobs a second, which leaves retries to the queue. As with `rootStarter`,
 * roots share one reading of the options, and under load their lines are written together.
 */
export function jobWrapper(options: StartOptions): WrapJob {
  const rootPlace = rootPlacer(options, (flush) => realTimeout(flush, FLUSH_MS));
  return <T>(title: string, fn: (task: Task) => Promise<T>, { meta, isQueued }: JobFacts) => {
    const place = options.detached || !currentAttempt() ? rootPlace() : placeOf(undefined, options);
    const plan = planOf(options, globalOptions().defaults);
    plan.retry = undefined;
    plan.isQueued = isQueued;
    if (meta) plan.meta = plan.meta ? mergeFields(plan.meta, meta) : meta;
    return run(title, fn, plan, place) as Promise<T>;
  };
}

/**
 * Gives the place for each of many roots. The options and the environment are read once, and again after `configure`.
 * `later` says when the lines of those that have ended are written.
 */
function rootPlacer(options: StartOptions, later: (flush: () => void) => void): () => Place {
  let known: (GlobalOptions & { place: Place }) | undefined;
  return () => {
    if (known?.defaults !== globalOptions().defaults || known.override !== globalOptions().override) {
      const place = placeOf(undefined, { ...options, detached: true });
      known = { ...globalOptions(), place: { ...place, output: place.output.withLaterFlush(later) } };
    }
    expectMoreRoots(later);
    return known.place;
  };
}
