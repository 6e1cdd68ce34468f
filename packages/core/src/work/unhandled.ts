import { peek } from "../base/values.js";
import { markProcessFailed } from "./exit-status.js";

const MAX_KEPT = 1000;
const NAMED = 3;

export interface UnhandledFailure {
  title: string;
  error: unknown;
  isJob: boolean;
  /** Whether the program has awaited or caught it by now. */
  isHandled(): boolean;
}

/** Failures that the program may never look at. They fail no parent, so a warning points them out. */
export class UnhandledFailures {
  #failures: UnhandledFailure[] = [];

  get isEmpty(): boolean {
    while (this.#failures.at(-1)?.isHandled()) this.#failures.pop();
    return this.#failures.length === 0;
  }

  add(failure: UnhandledFailure): void {
    if (this.#failures.push(failure) > MAX_KEPT) this.#failures = this.#remaining().slice(0, MAX_KEPT / 2);
  }

  /** Call it once the program can no longer handle them. */
  warning(): string | undefined {
    const failures = this.#remaining();
    if (failures.length === 0) return undefined;
    // A stall is a bug in the program, whether or not anything waited for the task.
    if (failures.some(({ error }) => peek(error, "name") === "StalledError")) markProcessFailed();
    const names = failures.slice(0, NAMED).map(({ title }) => `"${title}"`);
    const subject = `${names.join(", ")}${failures.length > NAMED ? " and others" : ""}`;
    const advice = failures.some(({ isJob }) => isJob) ? " Call wait() on the group, and await it." : "";
    return `${subject} failed, and nothing awaited ${failures.length === 1 ? "it" : "them"}.${advice}`;
  }

  #remaining(): UnhandledFailure[] {
    return this.#failures.filter((failure) => !failure.isHandled());
  }
}
