import { duration } from "../../base/check.js";
import type { RetryOptions } from "../../types/options.js";

export function retryOptions(retry: number | RetryOptions): RetryOptions {
  return typeof retry === "number" ? { times: retry } : retry;
}

/** How long to wait before trying again after attempt number `attempt`, or nothing if `when` says not to. */
export async function retryDelay(
  { when, delay = 0 }: RetryOptions,
  error: unknown,
  attempt: number,
): Promise<number | undefined> {
  if (when && !(await when(error, attempt))) return undefined;
  const ms = typeof delay === "function" ? delay(attempt) : delay;
  duration(ms, "result of retry.delay");
  return Math.min(ms, Number.MAX_SAFE_INTEGER);
}
