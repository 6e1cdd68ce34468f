import type { Group, GroupOptions, JobOptions } from "../model/group.js";
import type { Task, TaskBody } from "../model/task.js";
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
} from "../platform/check.js";
import { ignore, peek } from "../platform/values.js";
import { defaultsChecks, taskChecks } from "../runner/checks.js";
import type { Caller } from "../runner/scope.js";
import { TaskNode } from "../task/node.js";
import { wentWrong } from "../task/outcome.js";
import { isContext, placeOf } from "../task/place.js";
import { type Failure, groupError } from "./group-error.js";
import { type JobEnd, JobHandle } from "./job.js";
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
  const jobs: JobRun[] = [];
  const list = (job: JobRun): void => void jobs.push(job);

  function go(title: string, body: TaskBody<unknown>, jobOptions?: JobOptions): JobHandle<unknown> {
    string(title, "title");
    callable(body, "job function");
    checkOptions(jobOptions, jobChecks);
    return new JobHandle(pool.add(title, body, jobOptions, list));
  }

  function map<Item>(
    items: Iterable<Item>,
    titleOf: (item: Item, index: number) => string,
    body: (task: Task, item: Item, index: number) => unknown,
    jobOptions?: JobOptions,
  ): Promise<unknown[]> {
    if (!peek(items, Symbol.iterator)) invalid("items", items, "an iterable");
    callable(titleOf, "title function");
    callable(body, "job function");
    checkOptions(jobOptions, jobChecks);
    const planned = Array.from(items, (item, index) => ({ item, title: titleOf(item, index) }));
    for (const { title } of planned) string(title, "title");
    const added = planned.map(({ item, title }, index) =>
      pool.add(title, (t) => body(t, item, index), jobOptions, list),
    );
    return collect(pool, added);
  }

  function wait(): Promise<void> {
    const waiter = pool.callingJob();
    if (waiter) {
      return Promise.reject(
        new Error(`The job "${waiter.facts.title}" cannot wait() for its own group; await the jobs it added`),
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

  const results: Group["results"] = () =>
    jobs.map(({ facts }) => (facts instanceof TaskNode ? facts.summary() : facts));
  return { go, map, wait, results } as Group;
}

/** The values of `jobs` in order, once all have ended. */
function collect(pool: JobPool, jobs: JobRun[]): Promise<unknown[]> {
  const values = new Array<unknown>(jobs.length).fill(undefined);
  const failures: (Failure & { order: number })[] = [];
  let interruption: { error: unknown } | undefined;
  let left = jobs.length;
  const waiter = pool.callingJob();

  return settleWith(pool, (resolve, reject) => {
    const settle = (): void => {
      if (failures.length > 0) reject(groupError(failures.sort((a, b) => a.order - b.order)));
      else if (interruption) reject(interruption.error);
      else resolve(values);
    };
    const record = (job: JobRun, index: number, { settlement, order }: JobEnd): void => {
      if (settlement.ok) values[index] = settlement.value;
      else if (job.facts.state !== "failed") interruption ??= settlement;
      else if (!job.allowFailure) failures.push({ title: job.facts.title, error: settlement.error, order });
      if (--left === 0) job.onSettle(() => (pool.isEmpty ? pool.whenClosed(settle) : settle()), false);
    };
    if (left === 0) settle();
    for (const [index, job] of jobs.entries()) {
      job.onEnd((end) => record(job, index, end));
      waiter?.waitFor(job);
    }
  });
}

/** A promise that is no unhandled rejection when all it says is that the group was canceled. */
function settleWith<T>(
  pool: JobPool,
  executor: (resolve: (value: T) => void, reject: (error: unknown) => void) => void,
): Promise<T> {
  const promise: Promise<T> = new Promise((resolve, reject) =>
    executor(resolve, (error) =>
      queueMicrotask(() => {
        if (pool.hasParent || error === pool.stop?.reason) promise.catch(ignore);
        reject(error);
      }),
    ),
  );
  return promise;
}
