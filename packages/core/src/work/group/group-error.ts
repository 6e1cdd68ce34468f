import type { JobRun } from "./job.js";

const NAMED_JOBS = 10;

/** What `wait` and `map` reject with if jobs failed. `errors` are in the order in which they happened, and `cause` is the first. */
export class GroupError extends AggregateError {
  /** `"GroupError"`, which also tells one that came from another process. */
  override readonly name: string = "GroupError";
}

export function groupError(failures: readonly JobRun[]): GroupError {
  const titles = failures.slice(0, NAMED_JOBS).map(({ task }) => task.title);
  const more = failures.length > NAMED_JOBS ? ` and ${failures.length - NAMED_JOBS} more` : "";
  const message = `${failures.length} ${failures.length === 1 ? "job" : "jobs"} failed: ${titles.join(", ")}${more}`;
  const errors = failures.map(({ blame }) => blame?.error);
  return new GroupError(errors, message, { cause: errors[0] });
}
