import type { Scope } from "../../api/scope.js";
import { breathe } from "../breathe.js";
import type { Activity } from "./activity.js";
import type { Abort, Member } from "./members.js";
import { Root } from "./root.js";
import { unwatchSignal, watchSignal } from "./signal-watch.js";

export interface Place {
  /** The parent's activity; absent at the top level. */
  owner: Activity | undefined;
  scope: Scope;
  signals: readonly AbortSignal[];
}

/** Connects work to all that can cancel it and that waits for it: its parent or the process, and signals. */
export class Tie implements Member {
  readonly release: (() => void) | undefined;
  readonly #work: Member;
  readonly #place: Place;
  #root: Root | undefined;
  #onAbort: ((reason: unknown) => void) | undefined;

  constructor(work: Member, place: Place) {
    this.#work = work;
    this.#place = place;
    this.release = work.release;
  }

  /** Cancels the work before returning if its parent, a signal or the process has aborted already. */
  fasten(): void {
    const { owner, scope, signals } = this.#place;
    if (owner) owner.members.add(this);
    else this.#root = new Root(this, scope.options.signals !== false);
    let abort = owner?.members.abort;
    if (this.#root?.refusal) abort = { reason: this.#root.refusal, urgent: true };
    for (const signal of signals) {
      this.#onAbort ??= (reason) => this.cancel(owner?.members.abort ?? { reason, urgent: false });
      if (signal.aborted) abort ??= { reason: signal.reason, urgent: false };
      else watchSignal(signal, this.#onAbort);
    }
    if (abort) this.cancel(abort);
  }

  /** Flushes the output that the work brought with it, lets go, and calls `then`. */
  undo(then: () => void): void {
    const { owner, scope, signals } = this.#place;
    if (this.#onAbort) for (const signal of signals) unwatchSignal(signal, this.#onAbort);
    const flushing = scope.flush(owner?.node.scope);
    if (flushing) flushing.then(() => this.#leave(then));
    else this.#leave(then);
  }

  cancel(abort: Abort): void {
    this.#work.cancel(abort);
  }

  halt(reason: unknown): void {
    this.#work.halt(reason);
  }

  #leave(then: () => void): void {
    if (this.#root) this.#root.leave(() => breathe(then));
    else breathe(then);
    this.#place.owner?.members.remove(this);
  }
}
