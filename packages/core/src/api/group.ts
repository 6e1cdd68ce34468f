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
} from "../base/check.js";
import { copyString } from "../base/text/clip.js";
import { peek } from "../base/values.js";
import { globalOptions } from "../output/defaults.js";
import type { Group, GroupOptions, JobOptions } from "../types/group.js";
import type { Defaults } from "../types/options.js";
import type { Task, TaskBody } from "../types/task.js";
import { mapOver, waitFor } from "../work/group/gather.js";
import type { JobRun, Terms } from "../work/group/job.js";
import { JobHandle, runOf } from "../work/group/job-handle.js";
import { Pool } from "../work/group/pool.js";
import { defaultsChecks, taskChecks } from "./checks.js";
import { isContext, placeOf, planOf } from "./place.js";

const groupChecks: Record<string, Check> = {
  title: string,
  concurrency: number(
    "a whole number, 1 or more",
    (value) => value === Infinity || (Number.isInteger(value) && value >= 1),
  ),
  failFast: boolean,
  labels: (value, name) => checkOptions(value, { pending: string, running: string, completed: string }, name),
  collapse: boolean,
  signal,
  detached: boolean,
  ...defaultsChecks,
};

const { detached: _, ...inGroupChecks } = taskChecks;
const jobChecks: Record<string, Check> = {
  allowFailure: boolean,
  after: check("an array of jobs", (value) => Array.isArray(value) && value.every(runOf)),
  ...inGroupChecks,
};

/** `group([context,] options?)`. */
export function createGroup(args: unknown[], runner?: Defaults): Group {
  const hasContext = args.length > 1 || isContext(args[0]);
  const options = (args[hasContext ? 1 : 0] ?? {}) as GroupOptions;
  checkOptions(options, groupChecks);
  if (options.collapse && options.title === undefined)
    invalid("collapse", true, "a title too, to stand for the jobs");
  const { timeout, grace, retry, transient } = planOf(options, runner ?? globalOptions.defaults);
  const pool = new Pool(placeOf(hasContext ? args[0] : undefined, options, runner), options);
  const usualTerms = termsOf({});

  function termsOf(jobOptions: JobOptions): Terms {
    checkOptions(jobOptions, jobChecks);
    const { allowFailure, signal } = jobOptions;
    const after = jobOptions.after?.length ? jobOptions.after.map((job) => runOf(job) as JobRun) : undefined;
    const plan = planOf(jobOptions, { timeout, grace, retry, transient });
    Object.assign(plan, { labels: options.labels, allowFailure, after: after?.map(({ task }) => task.id) });
    return { plan, output: pool.output.with(jobOptions), after, signal };
  }

  function go(title: string, body: TaskBody<unknown>, jobOptions?: JobOptions): JobHandle<unknown> {
    string(title, "title");
    callable(body, "job function");
    const terms = jobOptions === undefined ? usualTerms : termsOf(jobOptions);
    return new JobHandle(pool.add(copyString(title), body, terms, false));
  }

  function map<Item>(
    items: Iterable<Item> | AsyncIterable<Item>,
    titleOf: (item: Item, index: number) => string,
    body: (task: Task, item: Item, index: number) => unknown,
    jobOptions?: JobOptions,
  ): Promise<unknown[]> {
    const isSync = Boolean(peek(items, Symbol.iterator));
    if (!isSync && !peek(items, Symbol.asyncIterator))
      invalid("items", items, "an iterable or an async iterable");
    callable(titleOf, "titleOf in map(items, titleOf, fn)");
    callable(body, "fn in map(items, titleOf, fn)");
    const terms = jobOptions === undefined ? usualTerms : termsOf(jobOptions);
    const checkedTitle = (item: Item, index: number): string => {
      const title = titleOf(item, index);
      string(title, "title");
      return copyString(title);
    };
    // A bad title in a list is refused before any work starts.
    const list = isSync ? [...(items as Iterable<Item>)] : undefined;
    const titles = list?.map(checkedTitle);
    return mapOver(pool, list ?? (items as AsyncIterable<Item>), (item, index, hasSlot) =>
      pool.add(
        titles?.[index] ?? checkedTitle(item, index),
        (handle) => body(handle, item, index),
        terms,
        hasSlot,
      ),
    );
  }

  return {
    go,
    map,
    wait: () => waitFor(pool),
    results: () => pool.tasks.map((task) => task.summary()),
  } as Group;
}
