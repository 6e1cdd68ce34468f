import type { Wait, WaitCause } from "./core.js";
import type { Run, Task } from "./run.js";

/** All of a task's waits for one thing. */
export interface WaitTotal {
  cause: WaitCause;
  /** The words after "waited for". */
  subject: string;
  dependency: Task | undefined;
  ms: number;
}

export function totalWait({ waits }: Task): number {
  return waits ? waits.reduce((sum, [, ms]) => sum + ms, 0) : 0;
}

export function describeWait([, ms, cause, subject]: Wait, run: Run): WaitTotal {
  const dependency = cause === "dependency" ? run.byId[Number(subject)] : undefined;
  const words = {
    dependency: dependency?.title ?? "a dependency",
    slot: "a free slot",
    limit: String(subject),
    retry: "its next attempt",
  };
  return { cause, subject: words[cause], dependency, ms };
}

export function waitTotals({ waits = [] }: Task, run: Run): WaitTotal[] {
  const totals = new Map<string, WaitTotal>();
  for (const wait of waits) {
    const key = wait.slice(2).join();
    const total = totals.get(key);
    if (total) total.ms += wait[1];
    else totals.set(key, describeWait(wait, run));
  }
  return [...totals.values()];
}

/** Names each dependency and limit that held a task up, or else its longest wait. */
export function waitText(task: Task, run: Run): string | undefined {
  const totals = waitTotals(task, run).sort((a, b) => b.ms - a.ms);
  const named = totals.filter(({ cause }) => cause === "dependency" || cause === "limit");
  const subjects = (named.length > 0 ? named : totals.slice(0, 1)).map(({ subject }) => subject);
  return task.waits && `waited for ${subjects.join(" and ")}`;
}
