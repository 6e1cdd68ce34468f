import { type Queue, UnrecoverableError } from "bullmq";
import type { FinishEvent } from "tasklight";
import { CANCEL_REASON, endingNote } from "../wire/notes.js";
import type { JobCall } from "./job-call.js";

/** A worker that uses Tasklight has reported by then. No other can be canceled, so it is not waited for. */
const FIRST_REPORT_MS = 1000;
const RETRY_MS = 500;

export const NOT_STOPPED = "The job was not seen to stop, and may still run";

/** Tries until the call has ended. Does nothing while the job's id is unknown. */
export function stopJob(call: JobCall): void {
  tryToStop(call).catch(() => call.setTimer(RETRY_MS, () => stopJob(call)));
}

async function tryToStop(call: JobCall): Promise<void> {
  const { watch, producer } = call;
  if (!watch) return;
  const isOwn = watch.identity === call.id;
  if (watch.identity !== undefined && !isOwn) return leaveJob(call);
  const result = await producer.redis.run("tasklightCancel", [watch.id, call.id, String(Date.now())]);
  if (result === "foreign" && !isOwn) return leaveJob(call);
  if (result === "foreign" || result === "ended") await producer.poll([watch]);
  else if (result === "running") call.setTimer(FIRST_REPORT_MS, () => void giveUpOnPlainWorker(call));
  else if (producer.isQueueOffline || producer.isClosed) throw new Error("The queue is offline");
  else if (result === "locked") await failJob(producer.queue, watch.id, call.id);
  else if ((await producer.queue.remove(watch.id)) === 1) call.endAsCanceled();
  else throw new Error("The job could not be removed");
}

/** A call that joined another's job has no right to cancel it. */
function leaveJob(call: JobCall): void {
  call.task.log("Another call added this job, so it goes on");
  call.endAsCanceled();
}

async function giveUpOnPlainWorker(call: JobCall): Promise<void> {
  // On a busy queue, the worker's report or the job's end may be waiting in the stream.
  await call.producer.subscription.catchUp().catch(() => {});
  if (!call.view.isReported) call.endAsCanceled(NOT_STOPPED);
}

/** Fails a job that has run before, as its next worker would. BullMQ keeps its record, and tells its parent. */
async function failJob(queue: Queue, id: string, token: string): Promise<void> {
  const job = await queue.getJob(id);
  if (!job) return;
  const error = { name: "AbortError", message: CANCEL_REASON };
  const facts = { id: 0, time: Date.now(), title: job.name, elapsedMs: 0, attempts: 0 };
  const ending: FinishEvent = { type: "finish", ...facts, state: "canceled", error };
  await job.log(endingNote(job.attemptsStarted, ending));
  await job.moveToFailed(new UnrecoverableError(CANCEL_REASON), token, false);
}
