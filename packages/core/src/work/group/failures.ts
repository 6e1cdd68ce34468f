import { lifetime } from "../../base/process/lifetime.js";
import type { Output } from "../../events/output.js";
import type { Attempt } from "../attempt.js";
import { hasProcessFailed } from "../exit-status.js";
import { UnhandledFailures } from "../unhandled.js";
import { type GroupError, groupError } from "./group-error.js";
import type { JobRun } from "./job.js";

/** The jobs that fail a group. One that the program never looks at is pointed out. */
export class GroupFailures {
  /** In the order in which they ended. */
  readonly jobs: JobRun[] = [];
  readonly #output: Output;
  /** Only for a top-level group. Under a task, that task keeps them and warns. */
  readonly #unhandled = new UnhandledFailures();
  #error: GroupError | undefined;

  constructor(output: Output) {
    this.#output = output;
  }

  add(job: JobRun, parent: Attempt | undefined): void {
    const failure = { title: job.task.title, error: job.error, isJob: true, isHandled: () => job.isHandled };
    this.jobs.push(job);
    this.#error = undefined;
    if (parent) parent.children.noteFailure(failure);
    else if (!job.isHandled) {
      this.#unhandled.add(failure);
      lifetime().onExit(this.#warnAtExit);
    }
  }

  /** The error for the failures from index `from` on. The header and `wait` share one, so that it is printed once. */
  error(from: number): GroupError {
    if (from > 0) return groupError(this.jobs.slice(from));
    this.#error ??= groupError(this.jobs);
    return this.#error;
  }

  /** Removes the exit hook, which keeps the group in memory, if it would have nothing to say. */
  forgetHandled(): void {
    if (this.#unhandled.isEmpty) lifetime().offExit(this.#warnAtExit);
  }

  /** At the top level there is no row to warn on, and the program can handle a failure at any time until it exits. */
  readonly #warnAtExit = (): void => {
    const warning = this.#unhandled.warning();
    if (warning && this.#output.display && !hasProcessFailed()) this.#output.notice(warning);
  };
}
