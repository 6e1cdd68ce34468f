import {
  boolean,
  type Check,
  callable,
  check,
  checkOptions,
  countOrInfinity,
  duration,
  hasMethod,
  invalid,
  number,
  signal,
  string,
} from "../base/check.js";
import { peek } from "../base/values.js";
import { runnerChecks } from "../output/options.js";
import { jobClass } from "../work/group/job-handle.js";

export const positiveCount: Check = /* @__PURE__ */ number(
  "a whole number, 1 or more",
  (value) => value === Infinity || (Number.isInteger(value) && value >= 1),
);

const retry: Check = (value, name) => {
  if (typeof value !== "object" || value === null) return countOrInfinity(value, name);
  const delay: Check = (given, key) => typeof given === "function" || duration(given, key);
  checkOptions(value, { times: countOrInfinity, delay, when: callable }, name);
  countOrInfinity((value as { times?: unknown }).times, `${name}.times`);
};

export const defaultsChecks: Record<string, Check> = {
  ...runnerChecks,
  timeout: number("milliseconds above 0", (value) => value > 0),
  retry,
  transient: boolean,
  grace: duration,
};

/** A check for each task option. Spread it into those of an adapter that passes options on to a task. */
export const taskChecks: Record<string, Check> = {
  ...defaultsChecks,
  signal,
  skip: check("true, false or a reason", (value) => typeof value === "boolean" || typeof value === "string"),
  detached: boolean,
  collapse: boolean,
  unit: string,
  limit: check("what limit() gave, or an array of those", (value) =>
    [value].flat().every((one) => hasMethod(one, "makeGate")),
  ),
  key: check("a string that is not empty", (value) => typeof value === "string" && value !== ""),
  meta: check("an object", (value) => typeof value === "object" && value !== null),
};

/** Made in a call that is marked as pure, so that a bundle with no group can leave them out. */
export const checksOf: Record<"group" | "job" | "map", Record<string, Check>> = /* @__PURE__ */ makeChecks();

function makeChecks(): typeof checksOf {
  const { detached: _, ...inGroup } = taskChecks;
  const group: Record<string, Check> = {
    title: string,
    concurrency: positiveCount,
    limit: taskChecks.limit as Check,
    maxFailures: positiveCount,
    failFast: boolean,
    labels: (value, name) =>
      checkOptions(value, { pending: string, running: string, completed: string }, name),
    collapse: boolean,
    signal,
    detached: boolean,
    ...defaultsChecks,
  };
  const after = check("an array of jobs", (value) => Array.isArray(value) && value.every(jobClass().runOf));
  const job = { allowFailure: boolean, after, ...inGroup };
  return { group, job, map: { ...job, key: callable } };
}

/** Refuses options that need a function which runs to its end, for a `start` handle or a service. */
export function refuseOptions(options: object | undefined, names: string[], why: string): void {
  for (const name of names) {
    const value = peek(options, name);
    if (value !== undefined) invalid(name, value, `no ${name}, since ${why}`);
  }
}
