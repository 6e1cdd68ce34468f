import type { Job, Queue } from "bullmq";
import type { ErrorInfo, FinishEvent } from "tasklight";
import { readEnding } from "../wire/notes.js";

/** How a run went wrong. */
export type Failure = Pick<FinishEvent, "state" | "hint"> & { error: ErrorInfo };

export function failureIn(event: FinishEvent | undefined): Failure | undefined {
  return event?.error && { ...event, error: event.error };
}

/** For a run whose worker was not heard: the note that it left, or else what BullMQ keeps of any failure. */
export async function lookUpFailure(
  queue: Queue,
  job: Job | undefined,
  reason: string,
  attempt: number,
): Promise<Failure> {
  const noted =
    job && (await readEnding(queue.getBackend(), job.id as string, attempt).catch(() => undefined));
  return failureIn(noted) ?? { state: "failed", error: errorOf(reason, job?.stacktrace?.at(-1)) };
}

/** The last stack may be an earlier attempt's, so it counts only if it begins with this message. */
function errorOf(message: string, stack: unknown): ErrorInfo {
  const [head, name] = (typeof stack === "string" && /^([\w$]+)(?: \[\w+\])?: /.exec(stack)) || [];
  const isOwn = head && name && (stack as string).startsWith(message, head.length);
  return isOwn ? { name, message, stack: stack as string } : { name: "Error", message };
}
