import { describeError, firstCause } from "../../base/errors/describe.js";
import type { JobRun } from "./job.js";

const NAMED_JOBS = 10;

/** What `wait` and `map` reject with if jobs failed. `errors` are in the order in which they happened, and `cause` is the first. */
export class GroupError extends AggregateError {
  /** `"GroupError"`, which also tells one that came from another process. */
  override readonly name: string = "GroupError";

  /** Each copy of the package has its own class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof AggregateError && value.name === "GroupError";
  }
}

export function groupError(failures: readonly JobRun[]): GroupError {
  const titles = failures.slice(0, NAMED_JOBS).map(({ task }) => task.title);
  const more = failures.length > NAMED_JOBS ? ` and ${failures.length - NAMED_JOBS} more` : "";
  const errors = failures.map(({ task }) => task.error);
  const count = `${failures.length} ${failures.length === 1 ? "job" : "jobs"}`;
  const cause = firstCause(describeError(errors[0]), failures.length);
  return new GroupError(errors, `${count} failed: ${titles.join(", ")}${more}${cause}`, { cause: errors[0] });
}
