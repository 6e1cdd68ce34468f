import { peek } from "../base/values.js";

const MAX_KEPT = 1000;
const NAMED = 3;

export interface Failure {
  title: string;
  error: unknown;
  isJob: boolean;
  /** Whether the program has awaited or handled it by now. */
  isHeard(): boolean;
}

/** Failures that the program may never look at. They fail nothing, so they are pointed out. */
export class Unheard {
  #failures: Failure[] = [];

  add(failure: Failure): void {
    if (this.#failures.push(failure) > MAX_KEPT) this.#failures = this.#stillUnheard().slice(0, MAX_KEPT / 2);
  }

  /** For when the program has had its last chance. */
  warning(): string | undefined {
    const failures = this.#stillUnheard();
    if (failures.length === 0) return undefined;
    // A stall is a bug in the program, whether or not anything waited for the task.
    if (failures.some(({ error }) => peek(error, "name") === "StalledError")) process.exitCode ||= 1;
    const names = failures.slice(0, NAMED).map(({ title }) => `"${title}"`);
    const subject = `${names.join(", ")}${failures.length > NAMED ? " and others" : ""}`;
    const advice = failures.some(({ isJob }) => isJob) ? " Call wait() on the group, and await it." : "";
    return `${subject} failed, and nothing awaited ${failures.length === 1 ? "it" : "them"}.${advice}`;
  }

  #stillUnheard(): Failure[] {
    return this.#failures.filter((failure) => !failure.isHeard());
  }
}
