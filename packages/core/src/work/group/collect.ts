import { type Failure, groupError } from "./group-error.js";
import type { JobEnd } from "./job.js";
import type { JobRun } from "./job-run.js";
import type { JobPool } from "./pool.js";

/** Gathers the values of one `map` call's jobs, and settles once all of them have ended. */
export function collector(
  pool: JobPool,
  count: number,
  resolve: (values: unknown[]) => void,
  reject: (error: unknown) => void,
): (job: JobRun, end: JobEnd) => void {
  const values = new Array<unknown>(count).fill(undefined);
  const failures: Failure[] = [];
  let interruption: { error: unknown } | undefined;
  let left = count;

  function settle(): void {
    if (failures.length > 0) reject(groupError(failures));
    else if (interruption) reject(interruption.error);
    else resolve(values);
  }
  if (count === 0) settle();

  return (job, { settlement }) => {
    if (settlement.ok) values[job.index] = settlement.value;
    else if (job.node.state !== "failed") interruption ??= settlement;
    else if (!job.allowFailure) failures.push({ title: job.node.title, error: settlement.error });
    if (--left === 0) job.onSettle(() => (pool.isEmpty ? pool.whenClosed(settle) : settle()));
  };
}
