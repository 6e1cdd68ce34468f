import { isStarved, loopTurns, StartPacer } from "../event-loop.js";
import { noteJam, noteNeed } from "./deadlock.js";

/** A claim on one of a group's slots. */
export abstract class Ticket {
  readonly slots: Slots;
  state: "waiting" | "queued" | "holding" | "done" = "waiting";
  /** The jobs that it cannot end without, as far as `await` and `after` show. */
  needs: Set<Iterable<Ticket>> | undefined;
  /** The program has shown interest in its result. */
  isAwaited = false;
  startedInTurn = 0;

  constructor(slots: Slots) {
    this.slots = slots;
  }

  /** Called once it holds a slot. */
  abstract begin(): void;

  /** Records that it waits for `others`, until the returned function is called. */
  need(others: Iterable<Ticket>): () => void {
    this.needs ??= new Set();
    this.needs.add(others);
    this.slots.onNeedsChange(this);
    noteNeed();
    return () => {
      this.needs?.delete(others);
      this.slots.onNeedsChange(this);
    };
  }
}

/** Begins tickets in order, no more at once than the concurrency. It uses a loop, so any number of synchronous jobs fits on the stack. */
export class Slots {
  /** The holders that wait for other jobs. */
  readonly blocked = new Set<Ticket>();
  readonly #concurrency: number;
  #queue: Ticket[] = [];
  #next = 0;
  #taken = 0;
  #pauses = 0;
  readonly #pacer = new StartPacer(() => this.#advance());

  constructor(concurrency: number) {
    this.#concurrency = concurrency;
  }

  /** Whether a ticket added now would begin before `add` returns. */
  get isFree(): boolean {
    return this.#pauses === 0 && this.#taken < this.#concurrency && !this.first() && !isStarved();
  }

  /** Whether the queue can move only if the jobs that the holders wait for can. */
  get isJammed(): boolean {
    return (
      this.#taken >= this.#concurrency && this.blocked.size === this.#taken && this.first() !== undefined
    );
  }

  /** The ticket whose turn is next. */
  first(): Ticket | undefined {
    while (this.#next < this.#queue.length && this.#queue[this.#next]?.state !== "queued") this.#next++;
    if (this.#next > 64 && this.#next * 2 >= this.#queue.length) {
      this.#queue = this.#queue.slice(this.#next);
      this.#next = 0;
    }
    return this.#queue[this.#next];
  }

  add(ticket: Ticket): void {
    ticket.state = "queued";
    this.#queue.push(ticket);
    this.#advance();
  }

  /** Begins a ticket now, whatever the concurrency. */
  admit(ticket: Ticket): void {
    ticket.state = "holding";
    ticket.startedInTurn = loopTurns();
    this.#taken++;
    ticket.begin();
  }

  release(ticket: Ticket): void {
    if (ticket.state === "holding") {
      this.#taken--;
      this.#pacer.onEnd(ticket.startedInTurn);
    }
    ticket.state = "done";
    if (ticket.needs) this.onNeedsChange(ticket);
    this.#advance();
  }

  /** Begins nothing until `resume`. */
  pause(): void {
    this.#pauses++;
  }

  resume(): void {
    this.#pauses--;
    this.#advance();
  }

  onNeedsChange(ticket: Ticket): void {
    if (ticket.state === "holding" && ticket.needs?.size) this.blocked.add(ticket);
    else this.blocked.delete(ticket);
    noteJam(this);
  }

  #advance(): void {
    if (this.#pauses > 0) return;
    this.#pauses++;
    while (this.#taken < this.#concurrency) {
      const ticket = this.first();
      if (!ticket || !this.#pacer.mayStart()) break;
      this.admit(ticket);
    }
    this.#pauses--;
    if (this.blocked.size > 0) noteJam(this);
  }
}
