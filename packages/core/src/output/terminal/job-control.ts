import { builtin } from "../../base/builtin.js";
import { processStat } from "../../base/process/stat.js";

/** Calls `stepAside` before Ctrl-Z stops the process. Returns the function that stops watching. */
export function watchCtrlZ(stepAside: () => void): () => void {
  const onStop = (): void => {
    // A program with its own handler decides whether to stop.
    if (process.listenerCount("SIGTSTP") > 1) return;
    stepAside();
    process.off("SIGTSTP", onStop);
    process.kill(process.pid, "SIGTSTP"); // Returns once the process is continued.
    process.on("SIGTSTP", onStop);
  };
  if (process.platform !== "win32") process.on("SIGTSTP", onStop);
  return () => void process.off("SIGTSTP", onStop);
}

/** Whether the shell has given the terminal to another job, or kept it for itself. */
export function isInBackground(): boolean {
  if (process.platform === "win32") return false;
  const { group, foregroundGroup } = processStat("self") ?? askPs();
  return foregroundGroup > 0 && foregroundGroup !== group;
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
