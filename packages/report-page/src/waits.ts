import type { Wait } from "./core.js";
import type { Run, Task } from "./run.js";

export function totalWait({ waits }: Task): number {
  return waits ? waits.reduce((sum, [, ms]) => sum + ms, 0) : 0;
}

export function longestWait({ waits }: Task): Wait | undefined {
  return waits?.reduce((longest, wait) => (wait[1] > longest[1] ? wait : longest));
}

export function dependencyOf([, , cause, subject]: Wait, run: Run): Task | undefined {
  return cause === "dependency" ? run.byId[Number(subject)] : undefined;
}

/** The words after "waited for". */
export function waitSubject(wait: Wait, run: Run): string {
  const [, , cause, subject] = wait;
  if (cause === "dependency") return dependencyOf(wait, run)?.title ?? "a dependency";
  return { slot: "a free slot", limit: String(subject), retry: "its next attempt" }[cause];
}
