import {
  boolean,
  type Check,
  callable,
  check,
  checkOptions,
  countOrInfinity,
  duration,
  number,
  signal,
  string,
} from "../base/check.js";
import { runnerChecks } from "../output/options.js";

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
  meta: check("an object", (value) => typeof value === "object" && value !== null),
};
