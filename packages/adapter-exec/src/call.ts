import type { Task } from "tasklight";
import { type Adoption, adopt, decodeEvent } from "tasklight/adapter";
import type { Command } from "./command.js";
import type { Failure } from "./errors.js";
import { environmentFor } from "./process/environment.js";
import type { Terminator } from "./process/terminator.js";
import { ignore } from "./system.js";

/** One call of `exec`: the state that its process, its input and its output share. */
export class Call {
  readonly task: Task;
  readonly command: Command;
  /** What the command puts before each event of its own. It is new each time, so no text or old recording can hold it. */
  readonly mark: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  /** The tasks of a command that uses Tasklight itself, once it has shown one. */
  nestedTasks: Adoption | undefined;
  /** Set once the command has started. */
  terminator: Terminator | undefined;
  /** The first thing to go wrong from outside: a cancel, the time-out, or a fault in the input or the output. */
  interruption: Failure | undefined;
  /** The outcome is decided, so that nothing interrupts any more. */
  isOver = false;
  #onInterrupted: (failure: Failure) => void = ignore;
  readonly interrupted: Promise<Failure> = new Promise((resolve) => {
    this.#onInterrupted = resolve;
  });
  #hasWarned = false;

  constructor(task: Task, command: Command) {
    this.task = task;
    this.command = command;
    // The mark only has to avoid chance matches, since the command is given it anyway, so crypto is not loaded.
    const word = (): string => Math.random().toString(36).slice(2);
    if (command.nest !== false && !command.interactive) this.mark = `tasklight-${word()}${word()}:`;
    this.env = environmentFor(this);
  }

  interrupt(failure: Failure): void {
    if (this.interruption || this.isOver) return;
    this.interruption = failure;
    this.terminator?.end(failure);
    this.#onInterrupted(failure);
  }

  /** For what a callback or a check threw, which `exec` rejects with as it is. */
  readonly rethrow = (reason: unknown): void => this.interrupt({ kind: "threw", reason });

  untilInterrupted(promise: Promise<unknown>): Promise<unknown> {
    return Promise.race([promise, this.interrupted]);
  }

  /** Shows an event of the command's own tasks, which become children of the task that ran it. */
  showEvent(json: string): void {
    try {
      const recorded = decodeEvent(json);
      if (!recorded) return;
      this.nestedTasks ??= adopt(this.task);
      this.nestedTasks.accept(recorded);
    } catch (error) {
      if (!this.#hasWarned)
        this.task.warn(`Cannot show the tasks of ${this.command.name}: ${(error as Error).message}`);
      this.#hasWarned = true;
    }
  }
}
