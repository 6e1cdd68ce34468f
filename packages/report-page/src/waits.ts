import type { Wait, WaitCause } from "./core.js";
import { byId, type Task } from "./run.js";

const CAUSE_WORDS = { dependency: "a dependency", slot: "a free slot", retry: "its next attempt" };

interface DescribedWait {
  at: number;
  ms: number;
  cause: WaitCause;
  /** The words after "waited for". */
  subject: string;
  dependency: Task | undefined;
}

export function totalWait({ waits = [] }: Task): number {
  return waits.reduce((sum, [, ms]) => sum + ms, 0);
}

export function describeWait([at, ms, cause, subject]: Wait): DescribedWait {
  const dependency = cause === "dependency" ? byId[Number(subject)] : undefined;
  const words = cause === "limit" ? `${subject}` : CAUSE_WORDS[cause];
  return { at, ms, cause, subject: dependency?.title ?? words, dependency };
}

/** Adds up a task's waits for each thing. */
export function waitTotals({ waits = [] }: Task): DescribedWait[] {
  const totals: DescribedWait[] = [];
  for (const wait of waits.map(describeWait)) {
    const total = totals.find(({ cause, subject }) => cause === wait.cause && subject === wait.subject);
    if (total) total.ms += wait.ms;
    else totals.push(wait);
  }
  return totals;
}

/** Names each dependency and limit that held a task up, or else its longest wait. */
export function waitText(task: Task): string | undefined {
  const totals = waitTotals(task).sort((a, b) => b.ms - a.ms);
  const named = totals.filter(({ cause }) => cause === "dependency" || cause === "limit");
  const subjects = (named.length > 0 ? named : totals.slice(0, 1)).map(({ subject }) => subject);
  return task.waits && `waited for ${subjects.join(" and ")}`;
}
