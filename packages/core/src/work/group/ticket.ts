import type { TaskNode } from "../task.js";
import type { Waitable } from "../wait-graph.js";
import type { Slots } from "./slots.js";

/** A claim on one of a group's slots. `Slots` moves it from state to state. */
export abstract class Ticket implements Waitable {
  readonly slots: Slots;
  /** The job that the slot is for. The source of a `map` has none. */
  abstract readonly task: TaskNode | undefined;
  state: "waiting" | "queued" | "holding" | "lending" | "returning" | "done" = "waiting";
  /** The program awaits this very job. */
  isAwaited = false;
  /** A job of its own group waits for it. */
  isNeeded = false;
  /** It has awaited a job of its own group. */
  awaitsOwnGroup = false;
  startedInTurn = 0;

  constructor(slots: Slots) {
    this.slots = slots;
  }

  get name(): string | undefined {
    return this.task?.name;
  }

  get isLent(): boolean {
    return this.state === "lending" || this.state === "returning";
  }

  /** Called once it holds a slot. `freedBy` is the id of the job that last gave one up. */
  abstract begin(freedBy: number | undefined): void;

  blockers(): Waitable[] {
    if (this.state === "queued" || this.state === "returning") return [this.slots];
    return this.task && !this.task.hasEnded ? [this.task] : [];
  }
}

/** Tickets in the order of their coming. One leaves by changing its state, so a cancel costs nothing. */
export class TicketQueue {
  readonly #state: Ticket["state"];
  #tickets: Ticket[] = [];
  #head = 0;

  constructor(state: Ticket["state"]) {
    this.#state = state;
  }

  /** At most this many are in it. */
  get size(): number {
    return this.#tickets.length - this.#head;
  }

  push(ticket: Ticket): void {
    this.#tickets.push(ticket);
  }

  first(): Ticket | undefined {
    while (this.size > 0 && this.#tickets[this.#head]?.state !== this.#state) this.#head++;
    if (this.#head > 64 && this.#head >= this.size) {
      this.#tickets = this.#tickets.slice(this.#head);
      this.#head = 0;
    }
    return this.size > 0 ? this.#tickets[this.#head] : undefined;
  }

  find(test: (ticket: Ticket) => boolean): Ticket | undefined {
    return this.#tickets.find((ticket) => ticket.state === this.#state && test(ticket));
  }
}
