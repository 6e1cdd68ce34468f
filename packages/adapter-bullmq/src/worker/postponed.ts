import { RATE_LIMIT_ERROR } from "bullmq";

const REASONS = new Map([
  ["DelayedError", "delayed"],
  ["WaitingChildrenError", "waiting for its children"],
  ["WaitingError", "back in the queue"],
]);

/** If `error` is one with which a processor hands its job back, says why. They are told apart as BullMQ does it. */
export function whyPostponed(error: unknown): string | undefined {
  const { name, message } = Object(error) as Error;
  return message === RATE_LIMIT_ERROR ? "rate limited" : REASONS.get(name);
}
