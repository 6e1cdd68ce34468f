import { describeError } from "../../base/errors/describe.js";
import { firstCause } from "../../base/errors/first-cause.js";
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
  const errors = failures.map(({ error }) => error);
  const count = `${failures.length} ${failures.length === 1 ? "job" : "jobs"}`;
  const cause = firstCause(describeError(errors[0]), failures.length);
  return new GroupError(errors, `${count} failed: ${titles.join(", ")}${more}${cause}`, { cause: errors[0] });
}

/** The jobs that fail a group. */
export class GroupFailures {
  /** In the order in which they ended. */
  readonly jobs: JobRun[] = [];
  /** Each of those jobs, or for a skipped one the job that it needed. */
  readonly #causes = new Set<JobRun>();
  #error: GroupError | undefined;

  /** Adds a job that went wrong, or was skipped because `cause` did. One cause counts once. Tells whether it is new. */
  add(job: JobRun, cause: JobRun): boolean {
    if (this.#causes.has(cause)) return false;
    this.#causes.add(cause);
    this.jobs.push(job);
    this.#error = undefined;
    return true;
  }

  /** The error for the failures from index `from` on. The header and `wait` share one, so that it is printed once. */
  error(from: number): GroupError {
    if (from > 0) return groupError(this.jobs.slice(from));
    this.#error ??= groupError(this.jobs);
    return this.#error;
  }
}
