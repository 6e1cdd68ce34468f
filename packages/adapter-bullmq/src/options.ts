import { type Check, check, taskChecks } from "tasklight/adapter";

/**
 * Task options that cannot apply to every job at once, or whose work is BullMQ's. To use one, put a task of your own
 * around the call or inside the processor.
 */
export type Unsupported = "retry" | "skip" | "detached" | "signal" | "limit" | "key";
const { retry, skip, detached, signal, limit, key, ...supported } = taskChecks;

/** The options that both sides take for a job's row. */
export const rowChecks: Record<string, Check> = {
  ...supported,
  title: check("a function", (value) => typeof value === "function"),
};
