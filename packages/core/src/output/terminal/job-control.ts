import { builtin } from "../../base/builtin.js";
import { processStat } from "../../base/process/stat.js";

/** A frame this much overdue means that the event loop was blocked, or the process stopped. */
export const OVERDUE_MS = 170;
/** A process that runs in the background gets no signal on `fg`, so it has to poll. */
const FOREGROUND_POLL_MS = 500;

/** Whether the shell has given the terminal to another job, or kept it. Asking costs a `ps` where there is no /proc. */
export const shellJob = { isInBackground: false, checkedAt: -Infinity };

/** Asks again who has the terminal, if that may have changed. */
export function checkShellJob(now: number, isOverdue: boolean): void {
  const sinceCheck = now - shellJob.checkedAt;
  const isDue = shellJob.isInBackground
    ? sinceCheck > FOREGROUND_POLL_MS
    : isOverdue && sinceCheck > OVERDUE_MS;
  if (!isDue && sinceCheck !== Infinity) return;
  const { group, foregroundGroup } = processStat("self") ?? askPs();
  shellJob.isInBackground = foregroundGroup > 0 && foregroundGroup !== group;
  shellJob.checkedAt = now;
}

/** Calls `stepAside` before Ctrl-Z stops the process. Returns the function that stops watching. */
export function watchCtrlZ(stepAside: () => void): () => void {
  const onStop = (): void => {
    // A program with its own handler decides whether to stop.
    if (process.listenerCount("SIGTSTP") > 1) return;
    // Ask who has the terminal both now and at the next frame, since `bg` or `fg` comes in between.
    shellJob.checkedAt = -Infinity;
    stepAside();
    shellJob.checkedAt = -Infinity;
    process.off("SIGTSTP", onStop);
    process.kill(process.pid, "SIGTSTP"); // Returns once the process is continued.
    process.on("SIGTSTP", onStop);
  };
  process.on("SIGTSTP", onStop);
  return () => void process.off("SIGTSTP", onStop);
}

function askPs(triesLeft = 2): { group: number; foregroundGroup: number } {
  const args = ["-o", "pgid=", "-o", "tpgid=", "-p", `${process.pid}`];
  // In a group of its own, so that a signal for the job neither stops nor ends it.
  const options = { encoding: "utf8", detached: true } as const;
  const { stdout, signal } = builtin("node:child_process").spawnSync("/bin/ps", args, options);
  // Such a signal can still reach it in the moment before it leaves the job's group.
  if (signal && triesLeft > 0) return askPs(triesLeft - 1);
  const [group = 0, foregroundGroup = 0] = (stdout ?? "").trim().split(/\s+/).map(Number);
  return { group, foregroundGroup };
}
