import { defaultsChecks, taskChecks } from "../../api/checks.js";
import type { Caller } from "../../api/scope.js";
import {
  boolean,
  type Check,
  callable,
  check,
  checkOptions,
  invalid,
  number,
  signal,
  string,
} from "../../base/check.js";
import { ignore, peek } from "../../base/values.js";
import type { Group, GroupOptions, JobOptions } from "../../types/group.js";
import type { Task, TaskBody } from "../../types/task.js";
import { wentWrong } from "../task/outcome.js";
import { isContext, placeOf } from "../task/place.js";
import { type Executor, promiseOf } from "./awaitable.js";
import { collector } from "./collect.js";
import { JobHandle } from "./job.js";
import type { JobRun } from "./job-run.js";
import { JobPool } from "./pool.js";

const groupChecks: Record<string, Check> = {
  title: string,
  concurrency: number(
    "a whole number, 1 or more",
    (value) => value === Infinity || (Number.isInteger(value) && value >= 1),
  ),
  failFast: boolean,
  labels: (value, name) => checkOptions(value, { pending: string, running: string, completed: string }, name),
  signal,
  detached: boolean,
  ...defaultsChecks,
};

const { detached: _, ...inGroupChecks } = taskChecks;
const jobChecks: Record<string, Check> = {
  allowFailure: boolean,
  after: check(
    "an array of jobs",
    (value) => Array.isArray(value) && value.every((job) => JobHandle.sourceOf(job)),
  ),
  ...inGroupChecks,
};

export function createGroup(caller: Caller, args: unknown[]): Group {
  const hasContext = args.length > 1 || isContext(args[0]);
  const options = (args[hasContext ? 1 : 0] ?? {}) as GroupOptions;
  checkOptions(options, groupChecks);
  const { timeout, retry, transient, grace } = caller.defaults;
  const defaults = {
    timeout: options.timeout ?? timeout,
    retry: options.retry ?? retry,
    transient: options.transient ?? transient,
    grace: options.grace ?? grace,
  };
  const pool = new JobPool(placeOf(caller, hasContext ? args[0] : undefined, options), options, defaults);

  function go(title: string, body: TaskBody<unknown>, jobOptions?: JobOptions): JobHandle<unknown> {
    string(title, "title");
    callable(body, "job function");
    checkOptions(jobOptions, jobChecks);
    return new JobHandle(
      pool.add(
        title,
        pool.specOf(() => (task) => body(task), jobOptions),
        0,
      ),
    );
  }

  function map<Item>(
    items: Iterable<Item>,
    titleOf: (item: Item, index: number) => string,
    body: (task: Task, item: Item, index: number) => unknown,
    jobOptions?: JobOptions,
  ): Promise<unknown[]> {
    if (!peek(items, Symbol.iterator)) invalid("items", items, "an iterable");
    callable(titleOf, "titleOf in map(items, titleOf, fn)");
    callable(body, "fn in map(items, titleOf, fn)");
    checkOptions(jobOptions, jobChecks);
    const list = [...items];
    const titles = list.map((item, index) => {
      const title = titleOf(item, index);
      string(title, "title");
      return title;
    });
    const waiter = pool.callingJob();
    let jobs: JobRun[] = [];
    const run: Executor<unknown[]> = (resolve, reject) => {
      const onEnd = collector(pool, list.length, resolve, reject);
      const spec = pool.specOf(
        (index) => (task) => body(task, list[index] as Item, index),
        jobOptions,
        onEnd,
      );
      if (waiter) jobs = titles.map((title, index) => pool.add(title, spec, index));
      else pool.addAll(titles, spec);
    };
    return settleWith(pool, run, waiter && (() => jobs.forEach(waiter.waitFor, waiter)));
  }

  function wait(): Promise<void> {
    const waiter = pool.callingJob();
    if (waiter) {
      return Promise.reject(
        new Error(`The job "${waiter.node.title}" cannot wait() for its own group; await the jobs it added`),
      );
    }
    return settleWith(pool, (resolve, reject) =>
      pool.whenClosed(() => {
        const verdict = pool.verdict();
        if (wentWrong(verdict)) reject(verdict.error);
        else resolve();
      }),
    );
  }

  return { go, map, wait, results: () => pool.summaries() } as Group;
}

/** A promise that is no unhandled rejection under a task, or when all it says is that the group was canceled. */
function settleWith<T>(pool: JobPool, executor: Executor<T>, onAwait?: () => void): Promise<T> {
  const rejectLater = (reject: (error: unknown) => void, error: unknown): void =>
    queueMicrotask(() => {
      if (pool.hasParent || error === pool.stop?.reason) promise.catch(ignore);
      reject(error);
    });
  const promise = promiseOf<T>(
    (resolve, reject) => executor(resolve, (error) => rejectLater(reject, error)),
    onAwait,
  );
  return promise;
}
