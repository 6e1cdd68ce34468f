const NAMED_JOBS = 10;

export interface Failure {
  title: string;
  error: unknown;
}

/** `errors` are in the order in which they happened, and `cause` is the first. */
export class GroupError extends AggregateError {
  override readonly name: string = "GroupError";
}

export function groupError(failures: readonly Failure[]): GroupError {
  const titles = failures.slice(0, NAMED_JOBS).map(({ title }) => title);
  const more = failures.length > NAMED_JOBS ? ` and ${failures.length - NAMED_JOBS} more` : "";
  const message = `${failures.length} ${failures.length === 1 ? "job" : "jobs"} failed: ${titles.join(", ")}${more}`;
  const errors = failures.map(({ error }) => error);
  return new GroupError(errors, message, { cause: errors[0] });
}
