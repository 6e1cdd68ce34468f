import { type Check, check, taskChecks } from "tasklight/adapter";

/** Task options that make no sense for every job at once. */
export type Unsupported = "skip" | "detached" | "signal";

const { retry: _retry, skip: _skip, detached: _detached, signal: _signal, ...ofTasks } = taskChecks;

/** The options that both sides take for a job's row. */
export const rowChecks: Record<string, Check> = {
  ...ofTasks,
  title: check("a function", (value) => typeof value === "function"),
};
