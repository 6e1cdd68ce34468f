// BullMQ stores job options that it does not know, so ours travel there. A job's `data` is the user's.
import type { JobsOptions } from "bullmq";
import type { Fields, Task } from "tasklight";
import { pluginEnv } from "tasklight/adapter";

/** The option that holds the id of the `run` that added the job. */
export const CALL_OPTION = "tasklightCall";

/** Of what plugins give a child process, only these are fit to be stored in Redis. */
const TRACE_VARIABLES = ["TRACEPARENT", "TRACESTATE", "BAGGAGE"];

type OwnOptions = JobsOptions & { tasklight?: Record<string, unknown>; [CALL_OPTION]?: string };

/** Adds the call's id, and the trace context of its task. */
export function withOwnOptions(options: JobsOptions | undefined, callId: string, task: Task): OwnOptions {
  const trace = pickTrace(pluginEnv(task));
  return { ...options, [CALL_OPTION]: callId, ...(Object.keys(trace).length > 0 && { tasklight: trace }) };
}

export function traceOf(options: OwnOptions): Fields {
  return pickTrace(options.tasklight ?? {});
}

function pickTrace(source: Record<string, unknown>): Fields {
  const found = TRACE_VARIABLES.filter((name) => typeof source[name] === "string");
  return Object.fromEntries(found.map((name) => [name, source[name] as string]));
}
