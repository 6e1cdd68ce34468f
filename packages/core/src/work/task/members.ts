/** Why work is being stopped. `urgent` (a time-out or a process signal) does not wait for a body that cannot hear. */
export interface Abort {
  reason: unknown;
  urgent: boolean;
}

/** Work that a task answers for: a child task, a group's jobs, a child process. */
export interface Member {
  cancel(abort: Abort): void;
  /** Ends it now, because the process is exiting. */
  halt(reason: unknown): void;
  /** Only on work that never ends by itself, such as a `start` handle: its parent has returned. */
  release?: (() => void) | undefined;
}

/** The unfinished work under one attempt. */
export class Members {
  /** Once set, whatever joins is canceled at once. */
  abort: Abort | undefined;
  /** Most tasks have one member at a time, which needs no set. It is older than all the others. */
  #first: Member | undefined;
  #others: Set<Member> | undefined;
  #selfEnding = 0;
  #whenEmpty: (() => void) | undefined;
  #releasing = false;

  get isEmpty(): boolean {
    return !this.#first && !this.#others?.size;
  }

  add(member: Member): void {
    if (this.isEmpty && !this.#releasing) this.#first = member;
    else {
      this.#others ??= new Set();
      this.#others.add(member);
    }
    if (!member.release) this.#selfEnding++;
  }

  remove(member: Member): void {
    if (member === this.#first) this.#first = undefined;
    else if (!this.#others?.delete(member)) return;
    if (!member.release) this.#selfEnding--;
    this.#advance();
  }

  cancel(abort: Abort): void {
    if (this.abort && (this.abort.urgent || !abort.urgent)) return;
    this.abort = this.abort ? { reason: this.abort.reason, urgent: true } : abort;
    for (const member of this.#all()) member.cancel(this.abort);
  }

  halt(reason: unknown): void {
    this.#whenEmpty = undefined;
    for (const member of this.#all()) member.halt(reason);
  }

  /** Waits for running work, then ends the handles left open, then calls back. */
  drain(then: () => void): void {
    this.#whenEmpty = then;
    this.#advance();
  }

  #all(): Member[] {
    return [...(this.#first ? [this.#first] : []), ...(this.#others ?? [])];
  }

  #advance(): void {
    if (!this.#whenEmpty || this.#selfEnding > 0 || this.#releasing) return;
    if (!this.isEmpty) {
      this.#releasing = true;
      // Not a copy: a handle that a hook opens meanwhile has to end too.
      this.#first?.release?.();
      for (const member of this.#others ?? []) member.release?.();
      this.#releasing = false;
    }
    const then = this.#whenEmpty;
    if (!this.isEmpty || !then) return;
    this.#whenEmpty = undefined;
    then();
  }
}
