import { callable, checkOptions, invalid, string } from "../base/check.js";
import { copyString } from "../base/text/clean.js";
import { peek } from "../base/values.js";
import { globalOptions } from "../output/defaults.js";
import type { Group, GroupOptions, Job, JobOptions, Labels, MapOptions } from "../types/group.js";
import type { Defaults } from "../types/options.js";
import type { Task, TaskBody } from "../types/task.js";
import { refuseGenerator } from "../work/body.js";
import type { JobPlan, JobRun } from "../work/group/job.js";
import { jobClass } from "../work/group/job-handle.js";
import { mapOver } from "../work/group/map.js";
import { Pool } from "../work/group/pool.js";
import { checksOf, taskChecks } from "./checks.js";
import { isContext, placeOf, planOf } from "./place.js";

/** Ready-made `labels` for a group. */
export const labels: Readonly<Record<"installing" | "validating", Readonly<Record<keyof Labels, string>>>> = {
  installing: { pending: "pending", running: "installing", completed: "installed" },
  validating: { pending: "pending", running: "validating", completed: "validated" },
};

/** `group([context,] options?)`. */
export function createGroup(args: unknown[], runner?: Defaults): Group {
  const hasContext = args.length > 1 || isContext(args[0]);
  const options = (args[hasContext ? 1 : 0] ?? {}) as GroupOptions;
  checkOptions(options, checksOf.group);
  if (options.collapse && options.title === undefined)
    invalid("collapse", true, "a title too, to stand for the jobs");
  if (options.maxFailures !== undefined && options.failFast !== undefined)
    invalid("maxFailures", options.maxFailures, "it or failFast, but not both");
  const { timeout, grace, retry, transient, gate } = planOf(options, runner ?? globalOptions().defaults);
  const pool = new Pool(placeOf(hasContext ? args[0] : undefined, options, runner), options);
  const usualPlan = jobPlanOf({});

  function jobPlanOf(jobOptions: JobOptions): JobPlan {
    const { allowFailure } = jobOptions;
    const after = jobOptions.after?.length ? (jobOptions.after.map(jobClass().runOf) as JobRun[]) : undefined;
    const plan = planOf(jobOptions, { timeout, grace, retry, transient });
    Object.assign(plan, { isJob: true, labels: options.labels, allowFailure });
    plan.after = after?.map(({ task }) => task.id);
    if (jobOptions.limit === undefined) plan.gate = gate;
    return { plan, output: pool.output.with(jobOptions), after, signal: jobOptions.signal };
  }

  function go(title: string, body: TaskBody<unknown>, jobOptions?: JobOptions): Job<unknown> {
    string(title, "title");
    callable(body, "job function");
    checkOptions(jobOptions, checksOf.job);
    const jobPlan = jobOptions === undefined ? usualPlan : jobPlanOf(jobOptions);
    return new (jobClass())(pool.add(copyString(title), body, jobPlan, false));
  }

  /** `map(items, [titleOf,] fn, options?)`. */
  function map<Item>(items: Iterable<Item> | AsyncIterable<Item>, ...rest: unknown[]): Promise<unknown[]> {
    const isSync = Boolean(peek(items, Symbol.iterator));
    if (!isSync && !peek(items, Symbol.asyncIterator))
      invalid("items", items, "an iterable or an async iterable");
    const hasTitleOf = typeof rest[1] === "function" || rest[2] !== undefined;
    const [titleOf, body, mapOptions] = (hasTitleOf ? rest : [defaultTitle, ...rest]) as [
      (item: Item, index: number) => unknown,
      (handle: Task, item: Item, index: number) => unknown,
      MapOptions<Item>?,
    ];
    callable(titleOf, "titleOf in map(items, titleOf, fn)");
    callable(body, "fn in map(items, titleOf, fn)");
    checkOptions(mapOptions, checksOf.map);
    const jobPlan = mapOptions === undefined ? usualPlan : jobPlanOf({ ...mapOptions, key: undefined });
    const titleAt = (item: Item, index: number): string => {
      const title = titleOf(item, index);
      if (typeof title === "number") return String(title);
      string(title, "title");
      return copyString(title as string);
    };
    const planAt = (item: Item, index: number): JobPlan => {
      if (!mapOptions?.key) return jobPlan;
      const key = mapOptions.key(item, index);
      taskChecks.key?.(key, "key");
      return { ...jobPlan, plan: { ...jobPlan.plan, key } };
    };
    // The items of a collection exist already, unlike those of a generator, which are made as they are asked for.
    const isCollection = isSync && typeof (peek(items, "length") ?? peek(items, "size")) === "number";
    // A bad title or key in a list is refused before any work starts.
    const list = isCollection ? [...(items as Iterable<Item>)] : undefined;
    const titles = list?.map(titleAt);
    const plans = mapOptions?.key && list?.map(planAt);
    return mapOver(pool, list ?? iteratorOf(items), (item, index, hasSlot) =>
      pool.add(
        titles?.[index] ?? titleAt(item, index),
        (handle) => refuseGenerator(body) ?? body(handle, item, index),
        plans?.[index] ?? planAt(item, index),
        hasSlot,
      ),
    );
  }

  return {
    go,
    map,
    wait: () => pool.wait(),
    results: () => pool.tasks.map((task) => task.summary()),
  } as Group;
}

function iteratorOf<Item>(items: Iterable<Item> | AsyncIterable<Item>): Iterator<Item> | AsyncIterator<Item> {
  return Symbol.iterator in items ? items[Symbol.iterator]() : items[Symbol.asyncIterator]();
}

function defaultTitle(item: unknown, index: number): string | number {
  const isUrl =
    item instanceof URL || (typeof item === "string" && item.includes("://") && URL.canParse(item));
  if (!isUrl) return typeof item === "string" || typeof item === "number" ? item : `Item ${index + 1}`;
  // The program did not ask for this title, so it must not show a password, or the signature in a query.
  const { protocol, host, pathname } = new URL(item);
  return host || protocol === "file:" ? `${protocol}//${host}${pathname}` : protocol;
}
