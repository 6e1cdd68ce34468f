import type { Task } from "tasklight";
import { after } from "tasklight/adapter";
import { noteCancel } from "../wire/notes.js";
import type { Hub } from "./hub.js";
import type { JobWatch } from "./job-watch.js";

/** A worker that uses Tasklight has reported by then. No other can be canceled, so it is not waited for. */
const FIRST_REPORT_MS = 1000;
const RETRY_MS = 500;

/** Takes back the job of a canceled `run`: removes it if it waits, and asks its worker to stop if it runs. */
export async function withdraw(hub: Hub, watch: JobWatch, task: Task): Promise<void> {
  const { id } = watch;
  if (id === undefined) return;
  const again = (): void => void withdraw(hub, watch, task);
  watch.onRequeue = again;
  try {
    if ((await hub.queue.remove(id)) === 1) {
      // It may have ended a moment ago, and then its last events are worth showing.
      if (watch.view.isRunning) await hub.subscription.catchUp();
      watch.abandon(watch.canceled?.reason);
      return;
    }
    await noteCancel(hub.queue.getBackend(), id);
    afterUnlessSettled(watch, FIRST_REPORT_MS, () => {
      if (!watch.view.isReported) giveUp(watch, task);
    });
  } catch {
    afterUnlessSettled(watch, RETRY_MS, again);
  }
}

/** Stops waiting for a canceled job, and says that it was not seen to stop. */
export function giveUp(watch: JobWatch, task: Task): void {
  watch.view.start();
  task.warn("The job was not seen to stop, and may still run");
  watch.abandon(watch.canceled?.reason);
}

export function afterUnlessSettled(watch: JobWatch, ms: number, then: () => void): void {
  const stop = after(ms, () => watch.isSettled || then());
  watch.outcome.then(stop, stop);
}
