/** How an attempt or a task ended. A success with warnings becomes `warned` only when it is reported. */
export interface Outcome {
  state: "succeeded" | "failed" | "canceled" | "skipped";
  /** What a failed or canceled task rejects with. */
  error?: unknown;
  message?: string;
  display?: "hidden" | "info";
}

/** What a task's promise does. It can differ from the outcome: a body may throw after `succeed()`. */
export type Settlement = { ok: true; value: unknown } | { ok: false; error: unknown };

export const SUCCEEDED: Outcome = { state: "succeeded" };

export function wentWrong({ state }: Outcome): boolean {
  return state === "failed" || state === "canceled";
}
