import { type Check, check, taskChecks } from "tasklight/adapter";

/**
 * Task options that cannot apply to every job at once, or whose work is BullMQ's. To use one, put a task of your own
 * around the call or inside the processor.
 */
const UNSUPPORTED = ["retry", "skip", "detached", "signal", "limit", "key"] as const;

export type Unsupported = (typeof UNSUPPORTED)[number];

const isSupported = ([name]: [string, Check]): boolean => !UNSUPPORTED.includes(name as Unsupported);

/** The options that both sides take for a job's row. */
export const rowChecks: Record<string, Check> = {
  ...Object.fromEntries(Object.entries(taskChecks).filter(isSupported)),
  title: check("a function", (value) => typeof value === "function"),
};
