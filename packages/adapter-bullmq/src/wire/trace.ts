import type { JobsOptions } from "bullmq";
import type { Fields, Task } from "tasklight";
import { pluginEnv } from "tasklight/adapter";

/** Of what plugins give a child process, only these are fit to be stored in Redis. */
const VARIABLES = ["TRACEPARENT", "TRACESTATE", "BAGGAGE"];

type Traced = JobsOptions & { tasklight?: Record<string, unknown> };

/** Adds `task`'s trace context to a job's options. BullMQ keeps options that it does not know; `data` is the user's. */
export function withTrace(options: JobsOptions | undefined, task: Task): Traced | undefined {
  const trace = pick(pluginEnv(task));
  return Object.keys(trace).length > 0 ? { ...options, tasklight: trace } : options;
}

export function traceOf(options: Traced): Fields {
  return pick(options.tasklight ?? {});
}

function pick(source: Record<string, unknown>): Fields {
  const found = VARIABLES.filter((name) => typeof source[name] === "string");
  return Object.fromEntries(found.map((name) => [name, source[name] as string]));
}
