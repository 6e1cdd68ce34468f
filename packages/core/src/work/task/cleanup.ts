import { describeError } from "../../base/errors/describe.js";
import { abortError } from "../../base/errors/named.js";
import { noPaint } from "../../output/style/paint.js";
import { currentSymbols } from "../../output/style/symbols.js";
import { errorLines } from "../../output/views/error.js";
import type { Cleanup, Task } from "../../types/task.js";
import type { Activity } from "./activity.js";
import { settle } from "./context.js";
import { Handle } from "./handle.js";
import { Members } from "./members.js";
import type { TaskNode } from "./node.js";
import type { Outcome, Settlement } from "./outcome.js";

/** An attempt's `defer` and `rollback` functions. */
export class Cleanups {
  readonly #attempt: Activity;
  readonly #stack: { cleanup: Cleanup; onlyIfWrong: boolean }[] = [];
  #current: CleanupActivity | undefined;

  constructor(attempt: Activity) {
    this.#attempt = attempt;
  }

  add(cleanup: Cleanup, onlyIfWrong: boolean): void {
    this.#stack.push({ cleanup, onlyIfWrong });
  }

  /** Runs them one by one, last first. Synchronous ones run in a loop, so any number fits on the stack. */
  run(wentWrong: boolean, then: () => void): void {
    for (let entry = this.#stack.pop(); entry; entry = this.#stack.pop()) {
      if (entry.onlyIfWrong && !wentWrong) continue;
      let phase: "calling" | "done" | "waiting" = "calling";
      this.#current = new CleanupActivity(this.#attempt);
      this.#current.run(entry.cleanup, entry.onlyIfWrong ? "Rollback" : "Clean-up", () => {
        if (phase === "waiting") this.run(wentWrong, then);
        else phase = "done";
      });
      if (phase === "calling") {
        phase = "waiting";
        return;
      }
    }
    then();
  }

  halt(reason: unknown): void {
    this.#stack.length = 0;
    this.#current?.members.halt(reason);
  }
}

/** Has its own signal and children, so that the cancel which made clean-up necessary does not stop it. */
class CleanupActivity implements Activity {
  readonly node: TaskNode;
  readonly task: Task = new Handle(this);
  readonly members = new Members();
  readonly isCleanup = true;
  readonly isAbandoned = false;
  readonly unit: string | undefined;
  sealed = false;
  readonly #attempt: Activity;
  #signal: AbortSignal | undefined;

  constructor(attempt: Activity) {
    this.#attempt = attempt;
    this.node = attempt.node;
    this.unit = attempt.unit;
  }

  get signal(): AbortSignal {
    this.#signal ??= new AbortController().signal;
    return this.#signal;
  }

  get closed(): boolean {
    return this.#attempt.closed;
  }

  get outcome(): Outcome | undefined {
    return this.#attempt.outcome;
  }

  beforeEnd(listener: () => void): () => void {
    return this.#attempt.beforeEnd(listener);
  }

  fix(): void {
    // The outcome was fixed before clean-up began.
  }

  addCleanup(cleanup: Cleanup, onlyIfWrong: boolean): void {
    this.#attempt.addCleanup(cleanup, onlyIfWrong);
  }

  run(cleanup: Cleanup, kind: string, then: () => void): void {
    const onSettled = (result: Settlement): void => {
      if (!result.ok) {
        const style = { paint: noPaint, symbols: currentSymbols(), stacks: false };
        this.task.warn(`${kind} failed: ${errorLines(describeError(result.error), style).join("\n")}`);
        this.members.cancel({ reason: abortError(), urgent: false });
      }
      this.members.drain(() => {
        this.sealed = true;
        then();
      });
    };
    settle(this, cleanup, { onSettled });
  }
}
