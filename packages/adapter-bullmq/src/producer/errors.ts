function coded(code: string, message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(message, options), { code });
}

export function notFound(queue: string, id: string): Error {
  const message = `There is no job ${id} in the queue "${queue}": it was never added, or has been removed`;
  return coded("ERR_JOB_NOT_FOUND", message);
}

export function removed(queue: string, id: string): Error {
  return coded("ERR_JOB_REMOVED", `Job ${id} was removed from the queue "${queue}" before it finished`);
}

export function vanished(queue: string, id: string): Error {
  const message = `Job ${id} is no longer in the queue "${queue}", and its outcome is unknown: it was removed, or Redis lost it`;
  return coded("ERR_JOB_REMOVED", message);
}

export function lostWorker(): Error {
  return coded("ERR_JOB_STALLED", "The worker was lost: it died, or did not renew the job's lock");
}

export function unreachable(queue: string, ms: number, cause: unknown): Error {
  const message = `Cannot reach Redis for the queue "${queue}": no answer for ${ms / 1000} s`;
  return coded("ERR_QUEUE_UNREACHABLE", message, cause === undefined ? undefined : { cause });
}

export function closed(queue: string): Error {
  return coded("ERR_QUEUE_CLOSED", `The connection to the queue "${queue}" has been closed`);
}
